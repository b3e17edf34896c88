package io.tricolour.support.internal.watch;

import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.support.internal.results.NoVerdictException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on another thread, and gives it up when some thread stays in one call of the collector.
 *
 * <p>It never reads the wall clock. A spin is timed by its processor time, and a block by the looks that found nothing
 * running, so a slow or suspended host only delays it.
 */
public final class Watchdog {
    /** The system property with the seconds that a step may take. */
    public static final String PATIENCE = "tricolour.patience";

    private static final String USUAL_SECONDS = "10";
    // A look at the stacks stops every thread, so there is none while a measured run gets on.
    private static final long MILLIS_BETWEEN_GLANCES = 1000;
    private static final long MILLIS_BETWEEN_LOOKS = 50;
    private static final long SECONDS_TO_WIND_UP = 7;

    private static final Map<Thread, AtomicLong> PULSES = Collections.synchronizedMap(new WeakHashMap<>());
    private static final ThreadLocal<AtomicLong> PULSE =
            ThreadLocal.withInitial(() -> PULSES.computeIfAbsent(Thread.currentThread(), first -> new AtomicLong()));
    // A stuck thread cannot be ended, and must not be blamed on the next piece of work.
    private static final Set<Thread> GIVEN_UP =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final LongSupplier progress;
    private final Duration patience;
    private Map<Thread, Suspect> suspects = Map.of();

    /** A step does not end. The message names its line. */
    public static final class Stuck extends NoVerdictException {
        private static final long serialVersionUID = 1;

        private Stuck(String message, String threads) {
            super(message, threads);
        }
    }

    /** For the checkers, whose threads {@link #beat}. */
    public Watchdog() {
        this(() -> 0, Duration.ZERO);
    }

    /**
     * For real threads.
     *
     * @param progress a count that changes whenever the program gets on
     * @param longestStep what an honest step may take, if that is more than the usual patience
     */
    public Watchdog(LongSupplier progress, Duration longestStep) {
        this.progress = progress;
        double seconds = Double.parseDouble(System.getProperty(PATIENCE, USUAL_SECONDS));
        this.patience = Duration.ofMillis(Math.max((long) (1000 * seconds), longestStep.toMillis()));
    }

    /** Says that the calling thread is between two steps, so that many slow ones do not pass for one. */
    public static void beat() {
        AtomicLong pulse = PULSE.get();
        pulse.setOpaque(pulse.getPlain() + 1);
    }

    /**
     * Returns or throws what the work does. An interruption is passed on to it, and it then has a few seconds to end.
     *
     * @throws Stuck and leaves the work's threads behind; they are daemons
     */
    public <T> T run(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "tricolour-watched");
        thread.setDaemon(true);
        thread.start();
        try {
            try {
                return watch(task);
            } catch (InterruptedException interrupted) {
                thread.interrupt();
                return windUp(task);
            }
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException(failed.getCause());
        }
    }

    private <T> T watch(FutureTask<T> task) throws InterruptedException, ExecutionException {
        Long seen = null;
        while (true) {
            try {
                return task.get(
                        suspects.isEmpty() ? MILLIS_BETWEEN_GLANCES : MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                long now = progress.getAsLong();
                if (seen != null && now == seen) {
                    look();
                } else {
                    suspects = Map.of();
                }
                seen = now;
            }
        }
    }

    private static <T> T windUp(FutureTask<T> task) throws ExecutionException {
        try {
            // The thread that called System.exit will never come back.
            return task.get(Shutdown.isStray() ? 1 : SECONDS_TO_WIND_UP, TimeUnit.SECONDS);
        } catch (TimeoutException | InterruptedException late) {
            throw new CancellationException("interrupted");
        } finally {
            Thread.currentThread().interrupt();
        }
    }

    private void look() {
        Map<Thread, Suspect> still = new HashMap<>();
        Thread.getAllStackTraces().forEach((thread, stack) -> {
            Suspect suspect = GIVEN_UP.contains(thread) ? null : follow(thread, stack);
            if (suspect != null) {
                still.put(thread, suspect);
            }
        });
        suspects = still;
        // Whoever waits may be waiting for a thread that the host keeps from running.
        long spent = still.values().stream().anyMatch(Suspect::isRunning)
                ? still.values().stream().mapToLong(Suspect::nanosSinceLastLook).sum()
                : TimeUnit.MILLISECONDS.toNanos(MILLIS_BETWEEN_LOOKS);
        still.values().forEach(suspect -> suspect.charge(spent));
        if (still.values().stream().anyMatch(suspect -> suspect.charged() > patience.toNanos())) {
            GIVEN_UP.addAll(still.keySet());
            throw verdict();
        }
    }

    private @Nullable Suspect follow(Thread thread, StackTraceElement[] stack) {
        AtomicLong pulse = PULSES.get(thread);
        long beats = pulse == null ? 0 : pulse.getOpaque();
        Suspect known = suspects.get(thread);
        return known != null && known.isStillThere(stack, beats) ? known : Suspect.of(thread, stack, beats);
    }

    /** A thread that has long been in a step is the cause, and one that waits for the collector only the sign. */
    private Stuck verdict() {
        Suspect culprit = Collections.max(
                suspects.values(),
                Comparator.comparing(
                                (Suspect suspect) -> suspect.isInStep() && 2 * suspect.charged() > patience.toNanos())
                        .thenComparingLong(Suspect::charged));
        StringBuilder threads = new StringBuilder();
        suspects.values().stream().map(Suspect::dump).sorted().forEach(threads::append);
        return new Stuck(culprit.describe(), threads.toString().strip());
    }
}
