package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.Markdown;
import dev.sextant.cli.internal.render.Style;
import dev.sextant.v1.HoverResponse;
import dev.sextant.v1.Target;
import picocli.CommandLine.Command;

@Command(
        name = "hover",
        description = "Show a symbol's type and documentation.",
        footer = {"", "Example:", "  sextant hover src/cart.py:12:total_price"})
public final class HoverCommand extends TargetCommand {
    @Override
    int ask(Invocation invocation, Target target) {
        HoverResponse response = invocation.navigator().hover(target);
        String markdown = response.getMarkdown();
        boolean forPerson = invocation.terminal().screens().out();
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> markdown.isEmpty()
                        ? ""
                        : (forPerson ? new Markdown(style).render(markdown) : Style.block(markdown)) + "\n",
                "nothing to show");
    }
}
