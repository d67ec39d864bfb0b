package dev.sextant.gateway.internal.workspace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which paths were touched, with no delay. Where it cannot know (off Linux, on a network file system, with no
 * watches left), it says that it cannot tell. Not thread-safe.
 */
final class Watcher implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Watcher.class.getName());
    private static final Pattern SHARED_FILE_SYSTEM = Pattern.compile(
            "nfs.*|cifs|smb.*|9p|v9fs|vboxsf|virtiofs|fakeowner|drvfs|ceph|lustre|afs|fuse\\.(?!fuse-overlayfs).*");

    private final Map<Integer, Path> folders = new HashMap<>();
    private final Map<Path, Integer> watches = new HashMap<>();
    private volatile @Nullable Inotify queue;

    Watcher(Path root) {
        try {
            if (System.getProperty("os.name").equals("Linux")
                    && !SHARED_FILE_SYSTEM
                            .matcher(Files.getFileStore(root).type())
                            .matches()) {
                queue = new Inotify();
            }
        } catch (IOException | LinkageError e) { // A JVM can be told to deny native access.
            giveUp(e);
        }
    }

    boolean isWatching() {
        return queue != null;
    }

    /** Call this before listing the folder, so that nothing falls between the listing and the first event. */
    void watch(Path folder) {
        Inotify events = queue;
        if (events == null) {
            return;
        }
        try {
            // One that cannot be read gets no watch; its parent's tells when that changes.
            events.watch(folder).ifPresent(watch -> {
                Integer replaced = watches.put(folder, watch);
                if (replaced != null && replaced != watch) {
                    cancel(replaced, folder);
                }
                // A folder that was moved keeps its watch, which now stands for the new path.
                folders.put(watch, folder);
            });
        } catch (IOException e) {
            giveUp(e);
        }
    }

    void forget(Path folder) {
        Integer watch = watches.remove(folder);
        if (watch != null) {
            cancel(watch, folder);
        }
    }

    /** Whether the folder was deleted since it was watched, even if another has taken its place. */
    boolean hasLost(Path folder) {
        Integer watch = watches.get(folder);
        return watch != null && !folders.containsKey(watch);
    }

    /** Everything touched before this call and since the last; empty if that cannot be told. */
    Optional<Set<Path>> flush() {
        Inotify events = queue;
        if (events == null) {
            return Optional.empty();
        }
        Set<Path> touched = new LinkedHashSet<>();
        boolean whole = true;
        for (Inotify.Event event : events.drain()) {
            switch (event) {
                case Inotify.Event.Touched(int watch, Path name) ->
                    Optional.ofNullable(folders.get(watch))
                            .map(folder -> folder.resolve(name))
                            .ifPresent(touched::add);
                case Inotify.Event.Ended(int watch) -> folders.remove(watch);
                case Inotify.Event.Overflowed() -> whole = false;
            }
        }
        return whole ? Optional.of(touched) : Optional.empty();
    }

    private void cancel(int watch, Path folder) {
        if (folders.remove(watch, folder)) {
            requireNonNull(queue).cancel(watch);
        }
    }

    private void giveUp(Throwable cause) {
        LOG.warning("cannot watch files (%s), so each request compares the whole tree".formatted(cause));
        close();
    }

    @Override
    public void close() {
        Optional.ofNullable(queue).ifPresent(Inotify::close);
        queue = null;
        watches.clear();
        folders.clear();
    }
}
