package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.AnswerText;
import dev.sextant.v1.CallersResponse;
import dev.sextant.v1.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "callers",
        description = "Show the calls to a function.",
        footer = {"", "Example:", "  sextant callers src/cart.py:12:total_price"})
public final class CallersCommand extends TargetCommand {
    @Mixin
    LimitOption limit;

    @Override
    int ask(Invocation invocation, Target target) {
        CallersResponse response = invocation.navigator().callers(target, limit.value);
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> new AnswerText(style).callers(response.getCallsList(), response.getOmitted()),
                "no callers");
    }
}
