package dev.sextant.bashsafety.internal.syntax;

import java.util.function.Supplier;

/** Bounds the depth and the work of examining one command, so that no input overflows the stack or hangs. */
public final class Budget {
    private static final int MOST_LEVELS = 200;

    /** In units of about one character read or copied: ample for a few passes over the longest command. */
    private static final long MOST_WORK = 16L << 20;

    private static final int WORK_PER_STEP = 200;

    private int depth;
    private long work;

    /** A limit was passed. The message says which, for the user. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Exceeded(String message) {
            super(message, null, false, false);
        }
    }

    public <T> T nested(Supplier<T> inner) {
        enter();
        T result = inner.get();
        leave();
        return result;
    }

    void enter() {
        if (++depth > MOST_LEVELS) {
            throw new Exceeded("the command is nested more than " + MOST_LEVELS + " levels deep");
        }
    }

    void leave() {
        depth--;
    }

    /** Accounts for parsing a token or judging a command. */
    public void step() {
        spend(WORK_PER_STEP);
    }

    public void spend(long characters) {
        work += characters;
        if (work > MOST_WORK) {
            throw new Exceeded("the command has too many parts to examine");
        }
    }
}
