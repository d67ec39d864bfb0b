package dev.sextant.treesitter.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sextant.treesitter.internal.source.Words;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Empties tables of data, docstrings, and the bodies of functions that define and import nothing. They are most of a
 * Python file, the index needs no tree of them, and brackets and indentation find them far faster than a parser does.
 * What is left keeps its lines and columns.
 */
final class PythonBodies {
    private static final byte[][] KEYWORDS = Stream.of("def", "class", "import")
            .map(word -> word.getBytes(UTF_8))
            .toArray(byte[][]::new);
    private static final int TAB_WIDTH = 8;

    /**
     * A logical line: from its first token to the end of its last, which is before any comment.
     *
     * @param data where the bracketed value that it assigns starts, or the string that is all of it; else its end
     */
    private record Statement(int start, int end, int data, int indent, boolean isFunction, boolean declares) {}

    private final byte[] text;
    private int at;

    private PythonBodies(byte[] text) {
        this.text = text;
    }

    /** Text with an unclosed string or bracket is left as it is. */
    static String emptied(String source) {
        byte[] text = source.getBytes(UTF_8);
        List<Statement> statements = new PythonBodies(text).statements();
        ByteBuffer kept = ByteBuffer.allocate(text.length);
        int done = 0;
        for (int header = 0; header < statements.size(); header++) {
            Statement statement = statements.get(header);
            if (statement.start < done) {
                continue;
            }
            List<Statement> body = statement.isFunction ? plainBody(statements, header) : List.of();
            int start = body.isEmpty() ? statement.data : body.getFirst().start;
            int end = body.isEmpty() ? statement.end : body.getLast().end;
            if (start < end) {
                kept.put(text, done, start - done).put(standIn(text, start, end));
                done = end;
            }
        }
        kept.put(text, done, text.length - done);
        return new String(kept.array(), 0, kept.position(), UTF_8);
    }

    /** An expression that ends where this range does: a number, which is quickest to lex, after any line breaks. */
    private static byte[] standIn(byte[] text, int start, int end) {
        int breaks = 0;
        int lastLine = start;
        for (int at = start; at < end; at++) {
            if (text[at] == '\n') {
                breaks++;
                lastLine = at + 1;
            }
        }
        String last = new String(text, lastLine, end - lastLine, UTF_8);
        int columns = last.codePointCount(0, last.length());
        return (breaks == 0 ? "1".repeat(columns) : "(" + "\n".repeat(breaks) + "1".repeat(columns - 1) + ")")
                .getBytes(UTF_8);
    }

    private static List<Statement> plainBody(List<Statement> statements, int header) {
        int end = header + 1;
        for (; end < statements.size() && statements.get(end).indent > statements.get(header).indent; end++) {
            if (statements.get(end).declares) {
                return List.of();
            }
        }
        return statements.subList(header + 1, end);
    }

    private List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        while (at < text.length) {
            int indent = 0;
            for (; at < text.length && (text[at] == ' ' || text[at] == '\t'); at++) {
                indent = text[at] == '\t' ? (indent / TAB_WIDTH + 1) * TAB_WIDTH : indent + 1;
            }
            Statement statement = statement(indent);
            if (statement == null) {
                return List.of();
            }
            if (statement.end > statement.start) {
                statements.add(statement);
            }
        }
        return statements;
    }

    /** Reads up to and including the line break that ends the statement; null if it is malformed. */
    private @Nullable Statement statement(int indent) {
        int start = at;
        int end = at;
        int depth = 0;
        int data = -1;
        byte keyword = 0;
        while (at < text.length) {
            byte b = text[at++];
            if (b == '\n' && depth == 0) {
                break;
            } else if (b == '#') {
                while (at < text.length && text[at] != '\n') {
                    at++;
                }
            } else if (b == '\\') {
                skipEscaped();
            } else if (b < 0 || b > ' ') {
                boolean isString = b == '"' || b == '\'';
                if (isString && !skipString(b)) {
                    return null;
                }
                boolean opens = b == '(' || b == '[' || b == '{';
                if (depth == 0) {
                    boolean isTable = opens && end > start && text[end - 1] == '=';
                    data = isTable ? at - 1 : isString && end == start ? start : -1;
                }
                depth += opens ? 1 : b == ')' || b == ']' || b == '}' ? -1 : 0;
                if (Words.isWordByte(b) && skipWord() && keyword == 0) {
                    keyword = b;
                }
                end = at;
            }
        }
        return depth != 0
                ? null
                : new Statement(
                        start,
                        end,
                        data < 0 ? end : data,
                        indent,
                        keyword == 'd' && text[end - 1] == ':',
                        keyword != 0);
    }

    /** Returns whether the word, whose first byte was just read, is one of the keywords. */
    private boolean skipWord() {
        int start = at - 1;
        while (at < text.length && Words.isWordByte(text[at])) {
            at++;
        }
        for (byte[] keyword : KEYWORDS) {
            if (keyword.length == at - start && Arrays.equals(text, start, at, keyword, 0, keyword.length)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the string, whose first quote was just read, is closed. */
    private boolean skipString(byte quote) {
        boolean isTriple = isTwice(quote);
        at += isTriple ? 2 : 0;
        while (at < text.length && (isTriple || text[at] != '\n')) {
            byte b = text[at++];
            if (b == '\\') {
                skipEscaped();
            } else if (b == quote && (!isTriple || isTwice(quote))) {
                at += isTriple ? 2 : 0;
                return true;
            }
        }
        return false;
    }

    private boolean isTwice(byte quote) {
        return at + 1 < text.length && text[at] == quote && text[at + 1] == quote;
    }

    private void skipEscaped() {
        at = Math.min(text.length, at + (at < text.length && text[at] == '\r' ? 2 : 1));
    }
}
