package dev.sextant.bashsafety.internal.eval;

import dev.sextant.bashsafety.internal.syntax.Assignment;
import dev.sextant.bashsafety.internal.syntax.Command;
import dev.sextant.bashsafety.internal.syntax.Redirect;
import dev.sextant.bashsafety.internal.syntax.Word;
import dev.sextant.bashsafety.internal.value.Argument;
import dev.sextant.bashsafety.internal.value.Gaps;
import dev.sextant.bashsafety.model.Construct;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows the flow of a script, examining every command on every path. */
final class Walker {
    private static final Pattern OWN_DESCRIPTOR = Pattern.compile("[12]-?|-");
    private static final Pattern ANY_DESCRIPTOR = Pattern.compile("\\d++-?|-");

    private final Analysis analysis;

    /** Where {@code break}, {@code continue} and {@code return} were met since the present loop or function began. */
    private @Nullable Scope jumped;

    Walker(Analysis analysis) {
        this.analysis = analysis;
    }

    Outcome walk(Command command, Scope scope) {
        analysis.budget.spend(16L + scope.defined().size());
        return switch (command) {
            case Command.Simple simple -> simple(simple, scope);
            case Command.Condition(List<Word> words) -> {
                analysis.evidence.add(Construct.CONDITIONAL);
                analysis.evaluations.condition(words, scope);
                yield Outcome.of(scope);
            }
            case Command.Calculation(Word expression) -> Outcome.of(analysis.evaluations.arithmetic(expression, scope));
            case Command.Sequence(List<Command> commands) -> sequence(commands, scope);
            case Command.Chain(List<Command.Link> links) -> chain(links, scope);
            case Command.Pipeline pipeline -> pipeline(pipeline, scope);
            case Command.Negated(Command inner) -> walk(inner, scope).negated();
            case Command.Background(Command inner) -> {
                analysis.evidence.add(Construct.BACKGROUND);
                analysis.functions.watchForks(List.of(() -> walk(inner, scope.doubtingInput())), 1);
                yield Outcome.of(scope);
            }
            case Command.Subshell(Command body) -> {
                analysis.evidence.add(Construct.SUBSHELL);
                walkNested(body, scope);
                yield Outcome.of(scope);
            }
            case Command.Group(Command body) -> walkNested(body, scope);
            case Command.If conditional -> conditional(conditional, scope);
            case Command.Loop loop -> loop(loop, scope);
            case Command.ForEach loop -> forEach(loop, scope);
            case Command.Case cases -> cases(cases, scope);
            case Command.Definition definition -> Outcome.of(analysis.functions.define(definition, scope));
            case Command.Redirected redirected ->
                redirected(redirected.redirects(), scope, inner -> walk(redirected.body(), inner));
        };
    }

    Outcome walkNested(Command command, Scope scope) {
        return analysis.budget.nested(() -> walk(command, scope));
    }

    void jump(Scope scope) {
        jumped = jumped == null ? scope : jumped.or(scope);
    }

    /** The scope after a loop's body or a function's, however that is left. */
    Scope untilLeft(Supplier<Scope> body) {
        Scope outer = jumped;
        jumped = null;
        Scope end = body.get();
        Scope inner = jumped;
        jumped = outer;
        if (inner == null) {
            return end;
        }
        // It may have been `break 2`, or a return from within a loop.
        jump(inner);
        return end.or(inner);
    }

    private Outcome simple(Command.Simple command, Scope scope) {
        analysis.budget.step();
        if (command.words().isEmpty()) {
            Scope assigned = scope;
            for (Assignment assignment : command.assignments()) {
                assigned = Declarations.assign(analysis, assignment, assigned);
            }
            return redirected(command.redirects(), assigned, Outcome::of);
        }
        command.words().forEach(word -> analysis.evaluations.examine(word, scope));
        List<List<Argument>> alternatives =
                analysis.expander.arguments(Declarations.protectingValues(command.words()), scope);
        command.assignments().forEach(assignment -> Declarations.assignBefore(analysis, assignment, command, scope));
        return redirected(
                command.redirects(),
                scope,
                inner -> alternatives.stream()
                        .map(words -> analysis.launcher.fromShell(words, command.span(), inner))
                        .reduce(Outcome::or)
                        .orElseThrow());
    }

    private Outcome redirected(List<Redirect> redirects, Scope scope, Function<Scope, Outcome> body) {
        if (redirects.isEmpty()) {
            return body.apply(scope);
        }
        Scope inner = scope;
        for (Redirect redirect : redirects) {
            switch (redirect) {
                case Redirect.ToWord toWord -> {
                    redirect(toWord, scope);
                    inner = toWord.replacesInput() ? inner.doubtingInput() : inner;
                }
                case Redirect.HereString(Word text) -> inner = inner.fed(hereText(text, scope));
                case Redirect.HereDocument document -> inner = inner.fed(hereText(document.body(), scope));
            }
        }
        // After `exec`, a redirection lasts.
        Outcome outcome = body.apply(inner)
                .map(after -> Objects.equals(after.input(), scope.input())
                        ? after
                        : after.withInput(scope.input()).doubtingInput());
        // If a redirection fails, the command does not run.
        return new Outcome(outcome.success(), outcome.failure().or(scope.reached(Scope.Reach.UNLIKELY)));
    }

    private String hereText(Word text, Scope scope) {
        analysis.evidence.add(Construct.HERE_DOCUMENT);
        analysis.evaluations.examine(text, scope);
        List<Argument> values = analysis.expander.values(text, scope);
        values.forEach(
                value -> analysis.paths.mention(value.withValue(value.value().strip()), scope));
        return values.size() == 1 ? values.getFirst().value() : Gaps.ANYTHING;
    }

    private void redirect(Redirect.ToWord redirect, Scope scope) {
        analysis.evaluations.examine(redirect.target(), scope);
        String operator = redirect.operator();
        for (List<Argument> targets : analysis.expander.arguments(List.of(redirect.target()), scope)) {
            for (Argument target : targets) {
                if (operator.endsWith("&")
                        && ANY_DESCRIPTOR.matcher(target.value()).matches()) {
                    // Through /dev/stdout, a file that was opened for reading can be opened again for writing.
                    if (operator.equals(">&")
                            && !OWN_DESCRIPTOR.matcher(target.value()).matches()) {
                        analysis.evidence.unclear("writes to a descriptor that is not followed", redirect.span());
                    }
                    continue;
                }
                analysis.evidence.addRestricted(Construct.REDIRECTION, redirect.span());
                if (operator.contains(">")) {
                    analysis.paths.write(target, scope, null);
                } else {
                    analysis.paths.open(target, scope, null);
                }
            }
        }
    }

    private Outcome sequence(List<Command> commands, Scope scope) {
        if (commands.size() > 1) {
            analysis.evidence.add(Construct.LIST);
        }
        Outcome outcome = Outcome.of(scope);
        for (Command command : commands) {
            outcome = walk(command, outcome.either());
        }
        return outcome;
    }

    private Outcome chain(List<Command.Link> links, Scope scope) {
        analysis.evidence.add(Construct.LIST);
        Outcome outcome = walk(links.getFirst().command(), scope);
        for (Command.Link link : links.subList(1, links.size())) {
            if (link.runs() == Command.Runs.ON_SUCCESS) {
                Outcome next = walk(link.command(), outcome.success());
                outcome = new Outcome(next.success(), next.failure().or(outcome.failure()));
            } else {
                Outcome next = walk(link.command(), outcome.failure());
                outcome = new Outcome(next.success().or(outcome.success()), next.failure());
            }
        }
        return outcome;
    }

    private Outcome pipeline(Command.Pipeline pipeline, Scope scope) {
        analysis.evidence.addRestricted(Construct.PIPELINE, pipeline.span());
        List<Runnable> stages = new ArrayList<>();
        Command previous = null;
        for (Command stage : pipeline.stages()) {
            Command feeder = previous;
            stages.add(() -> walk(stage, feeder == null ? scope : scope.fed(analysis.expander.output(feeder, scope))));
            previous = stage;
        }
        analysis.functions.watchForks(stages, 2);
        return Outcome.of(scope);
    }

    private Outcome conditional(Command.If conditional, Scope scope) {
        analysis.evidence.add(Construct.CONDITIONAL);
        List<Scope> ends = new ArrayList<>();
        Scope untaken = scope;
        for (Command.Branch branch : conditional.branches()) {
            Outcome tested = walkNested(branch.condition(), untaken);
            ends.add(walkNested(branch.body(), tested.success()).either());
            untaken = tested.failure();
        }
        return Outcome.of(ends.stream()
                .reduce(walkNested(conditional.otherwise(), untaken).either(), Scope::or));
    }

    private Outcome cases(Command.Case cases, Scope scope) {
        analysis.evidence.add(Construct.CONDITIONAL);
        Scope reached = scope;
        cases.words().forEach(word -> analysis.evaluations.examine(word, scope));
        for (Command body : cases.bodies()) {
            reached = reached.or(walkNested(body, reached).either());
        }
        // With ;;& a pattern is expanded after earlier bodies have run.
        for (Word word : cases.words()
                .subList(Math.min(2, cases.words().size()), cases.words().size())) {
            analysis.evaluations.examine(word, reached);
        }
        return Outcome.of(reached);
    }

    private Outcome loop(Command.Loop loop, Scope scope) {
        return repeat(scope, start -> {
            Scope tested = walkNested(loop.condition(), start).either();
            return tested.or(walkNested(loop.body(), tested).either());
        });
    }

    private Outcome forEach(Command.ForEach loop, Scope scope) {
        loop.words().forEach(word -> analysis.evaluations.examine(word, scope));
        List<Argument> items = analysis.expander.arguments(loop.words(), scope).stream()
                .flatMap(List::stream)
                .toList();
        items.forEach(item -> analysis.paths.mention(item, scope));
        String name = loop.variable().bareText();
        return analysis.variables.during(
                name,
                items,
                loop.variable().span(),
                () -> repeat(
                        scope,
                        start -> walkNested(loop.body(), start.defining(name)).either()));
    }

    /** Examines a loop's round again and again, until a round teaches nothing new. */
    private Outcome repeat(Scope entry, UnaryOperator<Scope> round) {
        analysis.evidence.add(Construct.LOOP);
        Scope scope = entry;
        for (int rounds = 1; ; rounds++) {
            Scope start = scope;
            int mark = analysis.variables.mark();
            int definitions = analysis.functions.count();
            scope = start.or(untilLeft(() -> round.apply(start)));
            if (scope.equals(start) && mark == analysis.variables.mark() && definitions == analysis.functions.count()) {
                return Outcome.of(scope);
            }
            if (rounds > 1) {
                analysis.variables.widenSince(mark);
            }
        }
    }
}
