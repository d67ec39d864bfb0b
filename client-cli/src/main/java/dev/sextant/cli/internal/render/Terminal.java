package dev.sextant.cli.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Map;

/** The command's two output streams: results go to one, and progress and notes to the other. */
public final class Terminal {
    private static final int PROGRESS_WIDTH = 78;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Screens screens;
    private final Style style;
    private boolean progressShown;

    /** Which of the streams a person is reading. */
    public record Screens(boolean out, boolean err) {}

    public Terminal(PrintWriter out, PrintWriter err, Screens screens, Map<String, String> environment) {
        boolean dumb = "dumb".equals(environment.get("TERM"));
        this.out = out;
        this.err = err;
        this.screens = dumb ? new Screens(false, false) : screens;
        this.style =
                this.screens.out && environment.getOrDefault("NO_COLOR", "").isEmpty() ? Style.COLOUR : Style.PLAIN;
    }

    public static Terminal system(OutputStream out) {
        return new Terminal(
                new PrintWriter(out, false, UTF_8),
                new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                new Screens(Boolean.getBoolean("sextant.terminal.out"), Boolean.getBoolean("sextant.terminal.err")),
                System.getenv());
    }

    public Style style() {
        return style;
    }

    public Screens screens() {
        return screens;
    }

    /** Prints a result, which must already be safe: see {@link Style}. */
    public synchronized void print(String text) {
        progress("");
        out.print(text);
        out.flush();
    }

    public synchronized void note(String message) {
        progress("");
        err.println("sextant: " + Style.block(message));
    }

    /** Replaces the line that says what is going on, if a person is watching. Empty text removes it. */
    public synchronized void progress(String text) {
        if (screens.err && (progressShown || !text.isEmpty())) {
            String line = Style.line(text);
            err.print("\r\u001b[K"
                    + (line.length() > PROGRESS_WIDTH ? line.substring(0, PROGRESS_WIDTH - 1) + "…" : line));
            err.flush();
            progressShown = !text.isEmpty();
        }
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public synchronized void flush() {
        progress("");
        out.flush();
        err.flush();
    }
}
