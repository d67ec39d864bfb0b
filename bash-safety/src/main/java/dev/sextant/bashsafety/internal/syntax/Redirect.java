package dev.sextant.bashsafety.internal.syntax;

import dev.sextant.bashsafety.model.Span;
import java.util.List;

/** A redirection. */
public sealed interface Redirect {
    /** To or from a file or a descriptor. The operator is such as {@code >>}, with no number before it. */
    record ToWord(String operator, Word target, boolean replacesInput, Span span) implements Redirect {}

    record HereString(Word text) implements Redirect {}

    /** The body follows the line that the operator is on, and so is filled in later. */
    final class HereDocument implements Redirect {
        private Word body;

        HereDocument(Span span) {
            body = new Word(List.of(), span);
        }

        public Word body() {
            return body;
        }

        void fill(Word text) {
            body = text;
        }
    }
}
