package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.render.AnswerText;
import dev.sextant.v1.SearchResponse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Find the workspace's symbols by name.",
        footer = {"", "Example:", "  sextant search total --limit 20"})
public final class SearchCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "A name or part of one, in any case.")
    String query;

    @Mixin
    LimitOption limit;

    @Override
    boolean canBeHosted(Invocation invocation) {
        return true;
    }

    @Override
    int run(Invocation invocation) {
        SearchResponse response =
                invocation.withProgress(() -> invocation.navigator().search(query, limit.value));
        return invocation.answer(
                response,
                response.getProvenance(),
                style -> new AnswerText(style).matches(response.getMatchesList(), response.getOmitted()),
                "no symbol has " + query + " in its name");
    }
}
