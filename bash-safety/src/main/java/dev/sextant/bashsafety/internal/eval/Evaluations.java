package dev.sextant.bashsafety.internal.eval;

import dev.sextant.bashsafety.internal.rules.ShellFacts;
import dev.sextant.bashsafety.internal.syntax.Command;
import dev.sextant.bashsafety.internal.syntax.Script;
import dev.sextant.bashsafety.internal.syntax.Word;
import dev.sextant.bashsafety.internal.syntax.Word.Form;
import dev.sextant.bashsafety.internal.value.Argument;
import dev.sextant.bashsafety.internal.value.Gaps;
import dev.sextant.bashsafety.model.Construct;
import dev.sextant.bashsafety.model.Effect;
import dev.sextant.bashsafety.model.RiskLevel;
import dev.sextant.bashsafety.model.Span;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Examines what the shell runs and evaluates while it expands a word or tests a condition. */
final class Evaluations {
    private static final Pattern TERM =
            Pattern.compile("([\\w#@" + Gaps.NUMBER + "]++)(\\s*+=(?!=))?|[^-+*/%<>=!&|^~?:,;()\\s]");
    private static final Pattern INTEGER = Pattern.compile("\\s*+[-+]?[\\d" + Gaps.NUMBER + "]*+\\s*+");
    private static final Pattern ASSIGNING = Pattern.compile("(?<![=!<>])=(?!=)|<<=|>>=|\\+\\+|--");
    private static final Pattern SHORT_CIRCUIT = Pattern.compile("&&|\\|\\||\\?");
    private static final Set<String> COMPARISONS = Set.of("-eq", "-ne", "-lt", "-le", "-gt", "-ge");
    private static final Set<String> EVERY_ELEMENT = Set.of("@", "*");

    private final Analysis analysis;

    Evaluations(Analysis analysis) {
        this.analysis = analysis;
    }

    void examine(Word word, Scope scope) {
        for (Word.Part part : word.parts()) {
            switch (part) {
                case Word.Text _ -> {}
                case Word.Parameter parameter -> parameter(parameter, word.span(), scope);
                case Word.CommandSubstitution run ->
                    substitution(Construct.COMMAND_SUBSTITUTION, run.body(), word.span(), scope);
                case Word.ProcessSubstitution run ->
                    substitution(Construct.PROCESS_SUBSTITUTION, run.body(), word.span(), scope);
                case Word.Arithmetic(Word expression) -> arithmetic(expression, scope);
                case Word.Array(List<Word> elements) -> {
                    elements.forEach(element -> examine(element, scope));
                    analysis.expander
                            .arguments(elements, scope)
                            .forEach(items -> items.forEach(item -> analysis.paths.mention(item, scope)));
                }
            }
        }
    }

    /** Returns the scope with the variables that the expression sets. */
    Scope arithmetic(Word expression, Scope scope) {
        examine(expression, scope);
        return analysis.expander.values(expression, scope).stream()
                .map(value -> arithmetic(value, scope))
                .reduce(Scope::or)
                .orElse(scope);
    }

    /** Arithmetic evaluates the values of its variables, and a subscript in one runs commands: only numbers are safe. */
    Scope arithmetic(Argument expression, Scope start) {
        analysis.evidence.add(Construct.ARITHMETIC);
        boolean assigns = ASSIGNING.matcher(expression.value()).find();
        Matcher shortCircuit = SHORT_CIRCUIT.matcher(expression.value());
        int skippableFrom = shortCircuit.find() ? shortCircuit.start() : Integer.MAX_VALUE;
        Scope scope = start;
        for (Matcher term = TERM.matcher(expression.value()); term.find(); ) {
            String name = Objects.requireNonNullElse(term.group(1), term.group());
            analysis.budget.spend(16);
            if (INTEGER.matcher(name).matches() || (name.charAt(0) >= '0' && name.charAt(0) <= '9')) {
                continue;
            }
            if (!Variables.isName(name)) {
                evaluatedAsCode(expression, "arithmetic on something not known to be a number can run commands", scope);
                return scope;
            }
            if (term.group(2) == null) {
                requireNumber(name, expression.span(), scope);
            }
            if (assigns) {
                analysis.variables.assign(name, expression.withValue(Gaps.ANY_NUMBER), scope);
                scope = term.start() < skippableFrom ? scope.defining(name) : scope;
            }
        }
        return scope;
    }

    /** {@code [[ … ]]}. */
    void condition(List<Word> words, Scope scope) {
        words.forEach(word -> examine(word, scope));
        for (int i = 0; i + 1 < words.size(); i++) {
            String operator = words.get(i).bareText();
            if (operator.equals("-v")) {
                analysis.expander.values(words.get(i + 1), scope).forEach(name -> checkPlainName(name, scope));
            } else if (i > 0 && COMPARISONS.contains(operator)) {
                Stream.of(words.get(i - 1), words.get(i + 1))
                        .flatMap(side -> analysis.expander.values(side, scope).stream())
                        .forEach(side -> arithmetic(side, scope));
            }
        }
    }

    /** Whether a word that names a variable has no subscript to evaluate. If it may have one, that is reported. */
    boolean checkPlainName(Argument name, Scope scope) {
        boolean plain = name.isKnown() && Variables.isName(name.value());
        if (!plain) {
            evaluatedAsCode(name, "a variable's name that is not plain can run commands", scope);
        }
        return plain;
    }

    void evaluatedAsCode(Argument text, String reason, Scope scope) {
        analysis.evidence.raise(Effect.EXECUTE, reason, text.span());
        if (text.value().contains("$(") || text.value().contains("`")) {
            analysis.budget.nested(() -> {
                examine(Script.expansionsWithin(text.span(), text.value(), analysis.budget), scope);
                return scope;
            });
        }
    }

    private void requireNumber(String name, Span span, Scope scope) {
        for (String value : analysis.variables.valuesOf(name, scope, List.of(Gaps.ANYTHING))) {
            analysis.budget.spend(value.length());
            if (!INTEGER.matcher(value).matches()) {
                evaluatedAsCode(
                        Argument.of(value, span),
                        "arithmetic on " + name + ", which is not known to be a number, can run commands",
                        scope);
            }
        }
    }

    private void substitution(Construct kind, Command body, Span span, Scope scope) {
        analysis.evidence.addRestricted(kind, span);
        analysis.walker.walkNested(body, scope);
    }

    private void parameter(Word.Parameter parameter, Span span, Scope scope) {
        String name = parameter.name();
        analysis.evidence.add(Construct.VARIABLE);
        boolean disclosed = parameter.form() != Form.LENGTH && parameter.form() != Form.ALTERNATIVE;
        if (disclosed && !scope.defined().contains(name) && analysis.facts.matches(ShellFacts.Names.SECRET, name)) {
            analysis.evidence.raise(
                    Effect.CREDENTIALS, RiskLevel.MODERATE, "uses $" + name + ", which may hold a secret", span);
        }
        Word subscript = parameter.subscript();
        if (subscript != null
                && !(subscript.parts().size() == 1
                        && subscript.parts().getFirst() instanceof Word.Text text
                        && EVERY_ELEMENT.contains(text.text()))) {
            arithmetic(subscript, scope);
        }
        Word operand = parameter.operand();
        if (operand == null) {
            return;
        }
        if (parameter.form() == Form.SLICE) {
            arithmetic(operand, scope);
            return;
        }
        examine(operand, scope);
        if (parameter.form() == Form.ASSIGN) {
            analysis.expander.values(operand, scope).forEach(value -> analysis.variables.assign(name, value, scope));
        } else if (parameter.form() == Form.EVALUATE) {
            for (String value : analysis.variables.valuesOf(name, scope, List.of(Gaps.ANYTHING))) {
                evaluatedAsCode(
                        Argument.of(value, span), "evaluates the value of " + name + ", which can run commands", scope);
            }
        }
    }
}
