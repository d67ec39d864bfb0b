package dev.sextant.cli.internal.core;

/** What the command's exit status means. */
public final class ExitStatus {
    /** A complete answer, even an empty one. */
    public static final int OK = 0;
    /** Diagnostics that fail the gate, or a shell command that is not allowed. Outranks {@link #INCOMPLETE}. */
    public static final int FOUND = 1;

    public static final int BAD_INPUT = 2;
    /** No complete answer; what is known is still printed. */
    public static final int INCOMPLETE = 3;

    /** No process ever exits with this: it is how a command that a gateway was asked to run declines. */
    public static final int NEEDS_OWN_PROCESS = -1;

    private ExitStatus() {}
}
