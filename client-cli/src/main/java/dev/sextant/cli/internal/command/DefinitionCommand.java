package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.AnswerText;
import dev.sextant.v1.DefinitionResponse;
import dev.sextant.v1.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "definition",
        description = "Show where a symbol is defined.",
        footer = {"", "Example:", "  sextant definition src/cart.py:12:total_price"})
public final class DefinitionCommand extends TargetCommand {
    @Mixin
    LimitOption limit;

    @Override
    int ask(Invocation invocation, Target target) {
        DefinitionResponse response = invocation.navigator().definition(target, limit.value);
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> new AnswerText(style).locations(response.getLocationsList(), response.getOmitted()),
                "no definition found");
    }
}
