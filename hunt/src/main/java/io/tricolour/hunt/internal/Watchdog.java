package io.tricolour.hunt.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Gives up on a round that does not end. A step that loops without touching memory is beyond the simulation's reach. It
 * counts the thread's own processor time, so a busy host is no cause.
 */
final class Watchdog {
    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final Duration patience;
    private volatile long round;

    Watchdog(Duration patience) {
        this.patience = patience;
    }

    /** The round in progress, or 0 for work that is not watched. */
    void watch(long number) {
        round = number;
    }

    /** The result of the work, or of {@code stuck}, which is told why. A thread that is stuck cannot be ended. */
    <T> T run(Supplier<T> work, Function<String, T> stuck) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "hunt");
        thread.setDaemon(true);
        thread.start();
        long seen = 0;
        long since = 0;
        while (true) {
            try {
                return task.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                long now = processorNanos(thread);
                long current = round;
                if (current != seen || current == 0) {
                    seen = current;
                    since = now;
                } else if (now - since > patience.toNanos()) {
                    return stuck.apply(
                            "round " + seen + " does not end; a step may loop without touching memory" + place(thread));
                }
            } catch (InterruptedException interrupted) {
                task.cancel(true);
                Thread.currentThread().interrupt();
                throw new CancellationException("the hunt was interrupted");
            } catch (ExecutionException failed) {
                if (failed.getCause() instanceof Error error) {
                    throw error;
                }
                throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
            }
        }
    }

    @SuppressWarnings("deprecation") // Its successor is newer than JDK 17.
    private static long processorNanos(Thread thread) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread.getId()) : System.nanoTime();
    }

    private static String place(Thread thread) {
        StackTraceElement[] stack = thread.getStackTrace();
        return stack.length == 0 ? "" : ", at " + stack[0].getFileName() + ":" + stack[0].getLineNumber();
    }
}
