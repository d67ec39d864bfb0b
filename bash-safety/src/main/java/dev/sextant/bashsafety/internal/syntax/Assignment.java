package dev.sextant.bashsafety.internal.syntax;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A word of the form {@code name=value}. */
public record Assignment(String name, Kind kind, Word value) {
    /** Those whose operands are assignments. */
    public static final Set<String> BUILTINS = Set.of("export", "declare", "typeset", "local", "readonly");

    private static final Pattern START = Pattern.compile("([A-Za-z_]\\w*+)(\\[\\d++])?(\\+?)=");

    public enum Kind {
        WHOLE,
        APPEND,
        ARRAY
    }

    public static Optional<Assignment> from(Word word) {
        String start = word.bareStart();
        if (start.indexOf('=') < 0) {
            return Optional.empty();
        }
        Matcher matcher = START.matcher(start);
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        Kind kind = matcher.group(3).isEmpty() ? Kind.WHOLE : Kind.APPEND;
        boolean array = matcher.group(2) != null || word.parts().stream().anyMatch(Word.Array.class::isInstance);
        return Optional.of(new Assignment(matcher.group(1), array ? Kind.ARRAY : kind, word.after(matcher.end())));
    }
}
