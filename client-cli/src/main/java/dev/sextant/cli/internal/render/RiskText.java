package dev.sextant.cli.internal.render;

import dev.sextant.cli.internal.render.Style.Ink;
import dev.sextant.v1.RiskFinding;
import dev.sextant.v1.RiskLevel;
import dev.sextant.v1.RiskResponse;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The verdict on a shell command, as text. */
public record RiskText(Style style) {
    private static final int MOST_LINES = 5;
    private static final int MOST_ITEMS = 20;
    private static final int WIDTH = 100;
    private static final int LEAD = 30;

    /** With the parts of the command that set the level marked, unless the command is given as empty. */
    public String verdict(RiskResponse response, String command) {
        String decision =
                AnswerText.words(response.getDecision()) + (response.getRuleMessagesCount() > 0 ? ", by rule" : "");
        return style.paint(
                        ink(response.getRisk()),
                        AnswerText.words(response.getRisk()).toUpperCase(Locale.ROOT))
                + ": " + decision + "\n"
                + (command.isEmpty() ? "" : marked(response, command))
                + row("reasons", response.getReasonsList(), "\n              ")
                + row("commands", response.getCommandsList(), ", ")
                + row("reads", response.getReadPathsList(), ", ")
                + row("writes", response.getWritePathsList(), ", ")
                + row(
                        "effects",
                        response.getEffectsList().stream()
                                .map(AnswerText::words)
                                .toList(),
                        ", ")
                + row(
                        "constructs",
                        response.getConstructsList().stream()
                                .map(AnswerText::words)
                                .toList(),
                        ", ")
                + (response.getRaisedByStrictPolicy()
                        ? "Only the strict policy raised this; under --policy effects it is SAFE.\n"
                        : "");
    }

    private String marked(RiskResponse response, String command) {
        List<RiskFinding> decisive = response.getFindingsList().stream()
                .filter(finding -> finding.getRisk() == response.getRisk())
                .toList();
        String[] lines = command.split("\n", -1);
        return decisive.stream()
                .map(RiskFinding::getLine)
                .distinct()
                .limit(MOST_LINES)
                .map(line -> markedLine(
                        lines[line - 1],
                        decisive.stream()
                                .filter(finding -> finding.getLine() == line)
                                .toList(),
                        ink(response.getRisk())))
                .collect(Collectors.joining());
    }

    /** The line, or the stretch of it around the first finding, above a row of carets. */
    private String markedLine(String line, List<RiskFinding> findings, Ink ink) {
        int[] characters = line.codePoints().toArray();
        int first =
                characters.length <= WIDTH ? 0 : Math.max(0, findings.getFirst().getColumn() - 1 - LEAD);
        int end = Math.min(characters.length, first + WIDTH);
        StringBuilder text = new StringBuilder(first > 0 ? "…" : "");
        StringBuilder carets = new StringBuilder(first > 0 ? " " : "");
        for (int i = first; i < end; i++) {
            String shown = characters[i] == '\t' ? " " : Style.line(Character.toString(characters[i]));
            int column = i + 1;
            text.append(shown);
            carets.repeat(
                    findings.stream().anyMatch(finding -> covers(finding, column)) ? '^' : ' ',
                    shown.codePoints().map(RiskText::width).sum());
        }
        return "  " + text + (end < characters.length ? "…" : "") + "\n  "
                + style.paint(ink, carets.toString().stripTrailing()) + "\n";
    }

    private static boolean covers(RiskFinding finding, int column) {
        return column >= finding.getColumn()
                && (finding.getEndLine() > finding.getLine() || column < finding.getEndColumn());
    }

    /** In a terminal's cells, near enough for the common scripts. */
    private static int width(int character) {
        if (Character.getType(character) == Character.NON_SPACING_MARK) {
            return 0;
        }
        return switch (Character.UnicodeScript.of(character)) {
            case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
            default -> Character.isEmojiPresentation(character) ? 2 : 1;
        };
    }

    private String row(String label, List<String> items, String separator) {
        if (items.isEmpty()) {
            return "";
        }
        String more = items.size() > MOST_ITEMS ? separator + "and " + (items.size() - MOST_ITEMS) + " more" : "";
        return "  " + style.paint(Ink.DIM, "%-12s".formatted(label))
                + items.stream()
                        .limit(MOST_ITEMS)
                        .map(Style::line)
                        .collect(Collectors.joining(separator, "", more + "\n"));
    }

    private static Ink ink(RiskLevel level) {
        return switch (level) {
            case RISK_LEVEL_SAFE -> Ink.GREEN;
            case RISK_LEVEL_MODERATE -> Ink.YELLOW;
            default -> Ink.RED;
        };
    }
}
