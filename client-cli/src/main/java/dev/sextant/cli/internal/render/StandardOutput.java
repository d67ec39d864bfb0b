package dev.sextant.cli.internal.render;

import dev.sextant.internal.io.Failures;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The process's standard output. It remembers why a write failed, which a {@link PrintWriter} does not. */
public final class StandardOutput extends FilterOutputStream {
    /** A reader that has left, as {@code head} does, or that was never there, has lost nothing that it wanted. */
    private static final Set<String> NO_READER = Set.of("Broken pipe", "Bad file descriptor");

    private volatile @Nullable IOException failure;

    public StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Why some of the output was lost, as on a full disk. */
    public Optional<String> loss() {
        return Optional.ofNullable(failure).map(Failures::describe).filter(why -> !NO_READER.contains(why));
    }
}
