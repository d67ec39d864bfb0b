package dev.sextant.bashsafety.internal.eval;

import dev.sextant.bashsafety.internal.rules.Invocation;
import dev.sextant.bashsafety.internal.rules.Operands;
import dev.sextant.bashsafety.internal.rules.Operands.Bound;
import dev.sextant.bashsafety.internal.rules.Role;
import dev.sextant.bashsafety.internal.script.Action;
import dev.sextant.bashsafety.internal.script.AwkProgram;
import dev.sextant.bashsafety.internal.script.SedScript;
import dev.sextant.bashsafety.internal.value.Argument;
import dev.sextant.bashsafety.internal.value.Gaps;
import dev.sextant.bashsafety.model.Effect;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Examines the arguments of one call, each according to its role. */
final class Uses {
    private final Analysis analysis;
    private final Invocation invocation;
    private final String title;
    private final Map<Role, List<Argument>> byRole = new EnumMap<>(Role.class);
    private final List<Bound> bound;
    private final Scope start;

    /** After the program has changed folder. */
    private final Scope scope;

    Uses(Analysis analysis, Invocation invocation, String title, List<Bound> bound, Scope start) {
        this.analysis = analysis;
        this.invocation = invocation;
        this.title = title;
        this.bound = bound;
        this.start = start;
        bound.forEach(each ->
                byRole.computeIfAbsent(each.role(), _ -> new ArrayList<>()).add(each.argument()));
        Scope moved = start;
        for (Argument folder : having(Role.CWD)) {
            analysis.budget.step();
            moved = moved.movedTo(folder.value());
        }
        scope = moved;
    }

    /** Whether the arguments say where the program writes. */
    boolean namesWhatIsWritten() {
        return Stream.of(Role.WRITE, Role.DESTINATION, Role.MOVE, Role.DELETE).anyMatch(byRole::containsKey)
                || (byRole.containsKey(Role.ARCHIVE) && byRole.containsKey(Role.TREE));
    }

    /** Whether the last argument is a file that is written, as for touch, cp and mv, and so will be reported. */
    boolean onlyWritesFiles() {
        return !bound.isEmpty()
                && (bound.getLast().role() == Role.DESTINATION
                        || (bound.getLast().role() == Role.WRITE
                                && !analysis.paths.isSink(bound.getLast().argument())));
    }

    void examineWorkingFolder() {
        analysis.paths.workIn(invocation.span(), scope, invocation);
    }

    /**
     * Examines them all.
     *
     * @param expected the roles of the operands in this call
     * @param usual their roles when no option changes them
     */
    void examine(Operands expected, Operands usual) {
        bound.forEach(each -> examine(each.role(), each.argument()));
        Scope.Input input = scope.input();
        // rg searches a pipe instead of its folder, unless -f has used it up. grep -r is told to search a folder.
        boolean prefersInput =
                input != null && input.isSure() && usual.roles().contains(Role.TREE) && !byRole.containsKey(Role.READ);
        if (expected.roles().contains(Role.TREE) && !byRole.containsKey(Role.TREE) && !prefersInput) {
            analysis.paths.readTree(Argument.of(".", invocation.span()), scope, invocation);
        }
        if (expected.roles().contains(Role.SCRIPT_FILE) && !byRole.containsKey(Role.SCRIPT_FILE) && input != null) {
            analysis.runBash(
                    Argument.of(input.text(), invocation.span()), scope.child().withInput(null));
        }
        joined(Role.SED, "\n").ifPresent(script -> perform(SedScript.read(script.value()), script));
        joined(Role.AWK, "\n").ifPresent(program -> perform(AwkProgram.read(program.value()), program));
        joined(Role.SCRIPT, " ").ifPresent(script -> analysis.runSh(script, shellScope()));
        joined(Role.BASH_SCRIPT, " ").ifPresent(script -> analysis.runBash(script, shellScope()));
        launch(filled(having(Role.COMMAND), Gaps.ANYTHING));
        if (byRole.containsKey(Role.BATCH)) {
            launch(append(
                    filled(having(Role.BATCH), Gaps.ANYTHING),
                    List.of(Argument.unknown(having(Role.BATCH).getLast().span()))));
        }
        if (input != null && !Gaps.in(input.text())) {
            launchWithKnownInput(input.text());
        }
    }

    private void examine(Role role, Argument argument) {
        PathJudge paths = analysis.paths;
        switch (role) {
            case READ -> {
                if (byRole.containsKey(Role.AWK)) {
                    paths.open(argument, scope, invocation);
                } else {
                    paths.read(argument, scope, invocation);
                }
            }
            case TREE -> paths.readTree(argument, scope, invocation);
            case LIST -> paths.list(argument, scope, invocation);
            case NAME, SCRIPT_FILE -> paths.name(argument, scope, invocation);
            case WRITE -> paths.write(argument, scope, invocation);
            case DESTINATION ->
                paths.writeInto(
                        argument,
                        append(append(having(Role.READ), having(Role.TREE)), having(Role.MOVE)),
                        scope,
                        invocation);
            case MOVE -> paths.move(argument, scope, invocation);
            case ARCHIVE -> {
                if (byRole.containsKey(Role.TREE)) {
                    paths.write(argument, start, invocation);
                } else {
                    paths.read(argument, start, invocation);
                }
            }
            case DELETE -> paths.delete(argument, scope, invocation);
            case PROGRAM -> raise(Effect.EXECUTE, title + " runs " + argument.value(), argument);
            case ENVIRONMENT -> export(argument);
            case VARIABLE -> {
                if (analysis.evaluations.checkPlainName(argument, scope)) {
                    analysis.variables.obscure(argument.value(), argument.span());
                }
            }
            case TEXT -> {
                // What echo prints may be taken for a path further on.
                if (title.equals("echo")) {
                    paths.mention(argument, scope);
                }
            }
            case CWD, COMMAND, BATCH, PLACEHOLDER, SCRIPT, BASH_SCRIPT, PARAMETER, SED, AWK -> {}
        }
    }

    private void export(Argument assignment) {
        int equals = assignment.value().indexOf('=');
        if (assignment.count() != Argument.Count.ONE
                || equals < 0
                || !Variables.isName(assignment.value().substring(0, equals))) {
            analysis.evidence.unclear(title + " is given an assignment that is not understood", assignment.span());
        } else {
            analysis.variables.export(
                    assignment.value().substring(0, equals),
                    assignment.withValue(assignment.value().substring(equals + 1)));
        }
    }

    private void perform(List<Action> actions, Argument script) {
        for (Action action : actions) {
            analysis.budget.step();
            switch (action) {
                case Action.Reads(String path) ->
                    analysis.paths.open(Argument.of(path, script.span()), scope, invocation);
                case Action.Writes(String path) ->
                    analysis.paths.write(Argument.of(path, script.span()), scope, invocation);
                case Action.Runs(String command) -> {
                    raise(Effect.EXECUTE, title + " runs a command", script);
                    analysis.runSh(Argument.of(command, script.span()), scope.child());
                }
                case Action.Unclear(String what) -> raise(Effect.UNKNOWN, title + " is given " + what, script);
            }
        }
    }

    private Scope shellScope() {
        List<Argument> parameters = having(Role.PARAMETER);
        parameters.forEach(parameter -> analysis.paths.mention(parameter, scope));
        boolean known = !parameters.isEmpty() && parameters.getFirst().count() == Argument.Count.ONE;
        return scope.child().withParameters(known ? parameters.subList(1, parameters.size()) : null);
    }

    /** {@code echo / | xargs rm -rf} is as bad as it looks. */
    private void launchWithKnownInput(String input) {
        if (byRole.containsKey(Role.PLACEHOLDER)) {
            launch(filled(having(Role.COMMAND), input.strip()));
        } else if (byRole.containsKey(Role.BATCH)) {
            Fields items = new Fields(invocation.span());
            items.split(input);
            launch(append(having(Role.BATCH), items.finish()));
        }
    }

    private List<Argument> filled(List<Argument> command, String replacement) {
        List<Argument> result = command;
        for (Argument placeholder : having(Role.PLACEHOLDER)) {
            if (!placeholder.isKnown() || placeholder.value().isEmpty()) {
                raise(Effect.UNKNOWN, title + " is given a placeholder that is not known", placeholder);
                continue;
            }
            result = result.stream()
                    .map(word -> word.replacing(placeholder.value(), replacement, analysis.budget::spend))
                    .toList();
        }
        return result;
    }

    private void launch(List<Argument> command) {
        String first = command.isEmpty() ? "" : command.getFirst().value();
        // flock takes -c after its operand, and env takes a lone hyphen before its own.
        if (command.size() > 1 && first.equals("-c")) {
            analysis.runSh(command.get(1), scope.child());
        } else if (first.equals("-") || first.equals("--")) {
            analysis.launcher.fromProgram(
                    command.stream()
                            .skip(1)
                            .dropWhile(word -> word.value().contains("="))
                            .toList(),
                    scope);
        }
        // xargs reads the pipe itself, and gives its command nothing to read.
        boolean takesInput = byRole.containsKey(Role.BATCH) || byRole.containsKey(Role.PLACEHOLDER);
        analysis.launcher.fromProgram(command, takesInput ? scope.doubtingInput() : scope);
    }

    private void raise(Effect effect, String reason, Argument argument) {
        analysis.evidence.raiseAbout(invocation, effect, reason, argument.span());
    }

    private Optional<Argument> joined(Role role, String separator) {
        return Optional.ofNullable(byRole.get(role)).map(arguments -> Argument.joined(arguments, separator));
    }

    private List<Argument> having(Role role) {
        return byRole.getOrDefault(role, List.of());
    }

    private static List<Argument> append(List<Argument> first, List<Argument> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
