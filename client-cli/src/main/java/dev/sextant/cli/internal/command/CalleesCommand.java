package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.AnswerText;
import dev.sextant.v1.CalleesResponse;
import dev.sextant.v1.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "callees",
        description = "Show the calls that a function makes.",
        footer = {"", "Example:", "  sextant callees src/cart.py:12:total_price"})
public final class CalleesCommand extends TargetCommand {
    @Mixin
    LimitOption limit;

    @Override
    int ask(Invocation invocation, Target target) {
        CalleesResponse response = invocation.navigator().callees(target, limit.value);
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> new AnswerText(style).callees(response.getCallsList(), response.getOmitted()),
                "it calls nothing");
    }
}
