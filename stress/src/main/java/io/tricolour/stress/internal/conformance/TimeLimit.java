package io.tricolour.stress.internal.conformance;

import io.tricolour.core.Heap;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a check on a thread of its own, so that a collector that hangs fails it. */
final class TimeLimit {
    private static final int FRAMES_SHOWN = 8;

    private volatile @Nullable Heap heap;

    private TimeLimit() {}

    /** Throws an {@link AssertionError} for whatever goes wrong. */
    static void run(String name, Duration limit, Consumer<TimeLimit> check) {
        TimeLimit watchdog = new TimeLimit();
        FutureTask<Boolean> task = new FutureTask<>(() -> check.accept(watchdog), true);
        Thread thread = new Thread(task, "conformance-" + name);
        thread.setDaemon(true);
        thread.start();
        try {
            task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException failed) {
            Throwable cause = failed.getCause();
            throw new AssertionError(name + ": " + (cause == null ? failed : cause).getLocalizedMessage(), cause);
        } catch (TimeoutException hung) {
            throw watchdog.abort(
                    new AssertionError(name + ": no end after " + limit.toMillis() + " ms" + busyThreads()));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw watchdog.abort(new AssertionError(name + ": interrupted", interrupted));
        }
    }

    /** Names the heap to abort if time runs out. */
    Heap watch(Heap current) {
        heap = current;
        return current;
    }

    private AssertionError abort(AssertionError cause) {
        Heap current = heap;
        if (current != null) {
            current.abort(cause);
        }
        return cause;
    }

    private static String busyThreads() {
        StringBuilder report = new StringBuilder();
        Thread.getAllStackTraces().forEach((thread, frames) -> {
            if (Arrays.stream(frames).anyMatch(frame -> frame.getClassName().startsWith("io.tricolour.core."))) {
                report.append("\n").append(thread.getName()).append(":");
                Arrays.stream(frames).limit(FRAMES_SHOWN).forEach(frame -> report.append("\n    " + frame));
            }
        });
        return report.toString();
    }
}
