package dev.sextant.cli.internal.render;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How text is set for its reader. All text that comes from a user's files or from a server goes through here, and
 * comes out with no control character that a terminal would obey.
 */
public enum Style {
    PLAIN,
    COLOUR;

    /** Controls other than tab and line feed, and the marks that reorder text. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\t\\n]]");

    public enum Ink {
        BOLD(1),
        DIM(2),
        ITALIC(3),
        RED(31),
        GREEN(32),
        YELLOW(33),

        MAGENTA(35),
        CYAN(36);

        private final int code;

        Ink(int code) {
            this.code = code;
        }
    }

    public boolean isPlain() {
        return this == PLAIN;
    }

    /** The text on one line, in the ink if there is colour. */
    public String paint(Ink ink, String text) {
        return wrap(ink, line(text));
    }

    /** As {@link #paint}, for text that is already safe. */
    String wrap(Ink ink, String safe) {
        return isPlain() || safe.isEmpty() ? safe : "\u001b[" + ink.code + "m" + safe + "\u001b[0m";
    }

    /** Text that must stay on one line, such as a file's name. */
    public static String line(String text) {
        return block(text).replace("\n", "\\n");
    }

    /** Text that may have several lines. */
    public static String block(String text) {
        return UNSAFE.matcher(text.replace("\r\n", "\n"))
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u%04x".formatted((int) found.group().charAt(0))));
    }
}
