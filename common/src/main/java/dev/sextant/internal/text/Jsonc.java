package dev.sextant.internal.text;

import java.util.regex.Pattern;

/** JSON with the comments and trailing commas that {@code tsconfig.json} and its like allow. */
public final class Jsonc {
    /** Strings are matched only to be kept: a glob such as {@code "src/*"} looks like a comment's start. */
    private static final String STRING = "(\"(?:[^\"\\\\]++|\\\\.)*+\")";

    private static final Pattern COMMENT = Pattern.compile(STRING + "|//.*|(?s:/\\*.*?\\*/)");
    private static final Pattern TRAILING_COMMA = Pattern.compile(STRING + "|,(?=\\s*+[}\\]])");

    private Jsonc() {}

    public static String toJson(String text) {
        return TRAILING_COMMA.matcher(COMMENT.matcher(text).replaceAll("$1")).replaceAll("$1");
    }
}
