package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.AnswerText;
import dev.sextant.v1.ReferencesResponse;
import dev.sextant.v1.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "references",
        description = "Show every use of a symbol, and its declaration.",
        footer = {"", "Example:", "  sextant references src/cart.py:12:total_price"})
public final class ReferencesCommand extends TargetCommand {
    @Mixin
    LimitOption limit;

    @Override
    int ask(Invocation invocation, Target target) {
        ReferencesResponse response = invocation.navigator().references(target, limit.value);
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> new AnswerText(style).locations(response.getLocationsList(), response.getOmitted()),
                "no references");
    }
}
