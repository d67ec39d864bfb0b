package dev.sextant.treesitter.internal.scan;

import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs work on threads of its own. Not a shared pool, where one large scan would hold up every small one, and not
 * virtual threads, whose carriers native parsing would keep from other requests.
 */
public final class Parallel {
    private Parallel() {}

    /**
     * Starts no item once patience has run out or the caller is interrupted, and waits for those under way.
     */
    @SuppressWarnings("ThreadPriorityCheck") // It only lets quick requests get a core sooner.
    public static <T> void forEach(List<T> items, Duration patience, Consumer<T> action) throws InterruptedException {
        long start = System.nanoTime();
        long allowed = TimeUnit.NANOSECONDS.convert(patience);
        Queue<T> queue = new ConcurrentLinkedQueue<>(items);
        Runnable worker = () -> {
            for (T item; System.nanoTime() - start < allowed && (item = queue.poll()) != null; ) {
                action.accept(item);
            }
        };
        int threads = Math.min(items.size(), Runtime.getRuntime().availableProcessors());
        try (ExecutorService pool = Executors.newThreadPerTaskExecutor(Thread.ofPlatform()
                .daemon()
                .priority(Thread.MIN_PRIORITY)
                .name("scanner-", 1)
                .factory())) {
            List<Future<?>> workers = Stream.<Future<?>>generate(() -> pool.submit(worker))
                    .limit(threads)
                    .toList();
            try {
                for (Future<?> running : workers) {
                    running.get();
                }

            } catch (ExecutionException failure) {
                throw new IllegalStateException("a scanner thread failed", failure.getCause());
            } finally {
                // After an interruption, this is what stops the workers.
                queue.clear();
            }
        }
    }
}
