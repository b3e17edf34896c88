package io.tricolour.hunt.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs one loop on every core. */
final class Cores {
    // A round on the largest heap needs about this much.
    private static final long BYTES_OF_A_THREAD = 256L << 20;

    private Cores() {}

    static int available() {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / BYTES_OF_A_THREAD));
    }

    /**
     * Calls {@code work} again and again on so many threads, until it has said false on each. When it throws, or the caller
     * is interrupted, every thread ends after the call that it is in. An interruption is passed on.
     */
    static void repeat(int threads, BooleanSupplier work) {
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        List<Thread> crew = new ArrayList<>();
        while (crew.size() < threads) {
            Thread thread = new Thread(
                    () -> {
                        while (thrown.get() == null
                                && !Thread.currentThread().isInterrupted()
                                && work.getAsBoolean()) {}
                    },
                    "hunt");
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((its, failure) -> thrown.compareAndSet(null, failure));
            thread.start();
            crew.add(thread);
        }
        await(crew);
        if (thrown.get() instanceof Error error) {
            throw error;
        } else if (thrown.get() != null) {
            throw thrown.get() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(thrown.get());
        }
    }

    private static void await(List<Thread> crew) {
        try {
            for (Thread thread : crew) {
                thread.join();
            }
        } catch (InterruptedException interrupted) {
            crew.forEach(Thread::interrupt);
            await(crew);
            Thread.currentThread().interrupt();
        }
    }
}
