package dev.sextant.bashsafety.internal.eval;

import dev.sextant.bashsafety.internal.rules.Invocation;
import dev.sextant.bashsafety.internal.rules.ProgramRule;
import dev.sextant.bashsafety.internal.rules.ShellFacts;
import dev.sextant.bashsafety.internal.value.Argument;
import dev.sextant.bashsafety.internal.value.Gaps;
import dev.sextant.bashsafety.internal.value.Wildcards;
import dev.sextant.bashsafety.model.Effect;
import dev.sextant.bashsafety.model.RiskLevel;
import dev.sextant.bashsafety.model.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what a command's first word names: a function, a builtin, a known program or an unknown one. */
final class Launcher {
    private final Analysis analysis;

    Launcher(Analysis analysis) {
        this.analysis = analysis;
    }

    Outcome fromShell(List<Argument> words, Span span, Scope scope) {
        if (words.isEmpty()) {
            return Outcome.of(scope);
        }
        Optional<Outcome> called = analysis.functions.call(words, span, scope);
        String name = words.getFirst().value();
        // A function does not hide a known program from the verdict, nor from users' rules.
        if (called.isPresent()
                && Functions.isSurelyDefined(name, scope)
                && analysis.programs.program(name).isEmpty()) {
            return called.get();
        }
        Outcome launched = launch(words, span, scope);
        return called.map(launched::or).orElse(launched);
    }

    /** For a command that a wrapper starts, which cannot be a function. */
    Outcome fromProgram(List<Argument> words, Scope scope) {
        return words.isEmpty()
                ? Outcome.of(scope)
                : analysis.budget.nested(() -> launch(
                        words, words.getFirst().span().through(words.getLast().span()), scope));
    }

    private Outcome launch(List<Argument> words, Span span, Scope scope) {
        analysis.budget.step();
        analysis.budget.spend(
                words.stream().mapToLong(word -> word.value().length() + 8).sum());
        Argument program = words.getFirst();
        String path = program.value();
        int slash = path.lastIndexOf('/');
        String name = path.substring(slash + 1);
        if (Gaps.in(name)) {
            unknownProgram(words, name, span, scope);
            return Outcome.of(scope);
        }
        boolean installed = slash < 0
                || analysis.facts.list(ShellFacts.Names.PROGRAM_FOLDERS).contains(path.substring(0, slash));
        // On macOS, SUDO finds sudo.
        Optional<ProgramRule> exact = analysis.programs.program(name);
        Optional<ProgramRule> rule = exact.or(() -> analysis.programs.program(name.toLowerCase(Locale.ROOT)));
        if (installed && Builtins.covers(name)) {
            analysis.evidence.add(invocation(words, name, span));
            Outcome outcome = Builtins.run(name, analysis, words, span, scope);
            return slash < 0 ? outcome : Outcome.of(scope);
        }
        Invocation invocation = rule.isPresent()
                ? new ProgramCall(analysis, words, name, span, scope).judge(rule.get())
                : unlisted(words, name, span, scope);
        if (!installed) {
            analysis.evidence.raiseAbout(invocation, Effect.EXECUTE, "runs " + path, program.span());
        } else if (exact.isEmpty()) {
            analysis.evidence.raiseAbout(invocation, Effect.UNKNOWN, "unknown program (" + name + ")", program.span());
        }
        return Outcome.of(scope);
    }

    private void unknownProgram(List<Argument> words, String name, Span span, Scope scope) {
        Argument program = words.getFirst();
        analysis.evidence.raise(Effect.EXECUTE, "the program's name is not known beforehand", program.span());
        unlisted(words, name, span, scope);
        if (name.equals(Gaps.ANYTHING) && program.count() == Argument.Count.SPLIT) {
            // It may be empty, or a wrapper: $SUDO rm x.
            fromProgram(words.subList(1, words.size()), scope);
        } else if (program.value().startsWith("/")
                && name.indexOf(Gaps.TEXT) < 0
                && name.chars().anyMatch(next -> !Gaps.isGap(next))) {
            analysis.budget.spend((long) analysis.programs.all().size() * name.length());
            analysis.programs.all().stream()
                    .filter(rule -> rule.usual().level().exceeds(RiskLevel.MODERATE)
                            && !rule.name().contains(" ")
                            && Wildcards.couldBe(name, rule.name()))
                    .forEach(rule -> new ProgramCall(analysis, words, rule.name(), span, scope).judge(rule));
        }
    }

    private Invocation unlisted(List<Argument> words, String name, Span span, Scope scope) {
        Invocation invocation = invocation(words, name, span);
        analysis.evidence.add(invocation);
        words.stream().skip(1).forEach(word -> analysis.paths.name(word, scope, invocation));
        return invocation;
    }

    private static Invocation invocation(List<Argument> words, String name, Span span) {
        Stream<Argument> operands =
                words.stream().skip(1).filter(word -> !word.value().startsWith("-"));
        return new Invocation(
                words,
                Stream.concat(Stream.of(words.getFirst().withValue(name)), operands)
                        .toList(),
                span);
    }
}
