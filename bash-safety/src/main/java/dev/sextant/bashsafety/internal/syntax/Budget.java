package dev.sextant.bashsafety.internal.syntax;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;

/** Bounds the depth and the work of examining one command, so that no input overflows the stack or hangs. */
public final class Budget {
    private static final int MOST_LEVELS = 200;

    /** A level takes up to 6 KiB of stack, so the most that are permitted would overflow a thread's usual 1 MiB. */
    private static final int LEVELS_ON_CALLERS_STACK = 24;

    private static final long OWN_STACK_BYTES = 16L << 20;

    /** In units of about one character read or copied: ample for a few passes over the longest command. */
    private static final long MOST_WORK = 16L << 20;

    private static final int WORK_PER_STEP = 200;

    private final int levels;
    private int depth;
    private long work;

    /** A limit was passed. The message says which, for the user. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Exceeded(String message) {
            super(message, null, false, false);
        }
    }

    private Budget(int levels) {
        this.levels = levels;
    }

    /** Runs an examination within a budget. One that goes deep is begun again, on a thread whose stack has room. */
    public static <T> T apply(Function<Budget, T> examination) {
        Budget shallow = new Budget(LEVELS_ON_CALLERS_STACK);
        try {
            return examination.apply(shallow);
        } catch (Exceeded limit) {
            if (shallow.depth <= shallow.levels) {
                throw limit;
            }
            return onOwnStack(() -> examination.apply(new Budget(MOST_LEVELS)));
        }
    }

    private static <T> T onOwnStack(Supplier<T> work) {
        Thread.Builder threads =
                Thread.ofPlatform().name("deep-shell-command").daemon().stackSize(OWN_STACK_BYTES);
        try {
            return CompletableFuture.supplyAsync(work, threads::start).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    public <T> T nested(Supplier<T> inner) {
        enter();
        T result = inner.get();
        leave();
        return result;
    }

    void enter() {
        if (++depth > levels) {
            throw new Exceeded("the command is nested more than " + levels + " levels deep");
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
