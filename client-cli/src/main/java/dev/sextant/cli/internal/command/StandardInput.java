package dev.sextant.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sextant.cli.internal.core.Failure;
import dev.sextant.internal.io.Failures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A command's standard input. */
record StandardInput(InputStream stream) {
    byte[] bytes() {
        return bytes(Integer.MAX_VALUE);
    }

    byte[] bytes(int most) {
        try {
            return stream.readNBytes(most);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Gives the work each line as it arrives, read as UTF-8 and without a byte-order mark. */
    int lines(ToIntFunction<Stream<String>> work) {
        try {
            return work.applyAsInt(new BufferedReader(new InputStreamReader(stream, UTF_8))
                    .lines()
                    .map(line -> line.replaceFirst("^\uFEFF", "")));
        } catch (UncheckedIOException e) {
            throw unreadable(requireNonNull(e.getCause()));
        }
    }

    private static Failure unreadable(IOException cause) {
        return Failure.badInput("cannot read stdin: " + Failures.describe(cause));
    }
}
