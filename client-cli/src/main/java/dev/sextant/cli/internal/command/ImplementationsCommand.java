package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.AnswerText;
import dev.sextant.v1.ImplementationsResponse;
import dev.sextant.v1.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "implementations",
        description = "Show what implements an interface or abstract method.",
        footer = {"", "Example:", "  sextant implementations src/cart.py:12:total_price"})
public final class ImplementationsCommand extends TargetCommand {
    @Mixin
    LimitOption limit;

    @Override
    int ask(Invocation invocation, Target target) {
        ImplementationsResponse response = invocation.navigator().implementations(target, limit.value);
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> new AnswerText(style).locations(response.getLocationsList(), response.getOmitted()),
                "no implementations");
    }
}
