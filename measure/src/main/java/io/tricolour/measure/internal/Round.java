package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.ViolationException;
import io.tricolour.dashboards.internal.measure.HeapFigures;
import io.tricolour.dashboards.internal.measure.HostJvm;
import io.tricolour.dashboards.internal.measure.Listeners;
import io.tricolour.dashboards.internal.measure.OperationClock;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.support.internal.watch.Watchdog;
import io.tricolour.workloads.internal.OperationListener;
import io.tricolour.workloads.internal.RunObserver;
import io.tricolour.workloads.internal.Survivors;
import io.tricolour.workloads.internal.WorkloadRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of the workload on a fresh heap, with its recording. */
final class Round implements RunObserver {
    /** How a round ended. Only one that finished has a checksum and survivors. */
    record Ending(
            Verdict verdict,
            @Nullable Throwable cause,
            @Nullable String checksum,
            @Nullable Survivors survivors,
            Map<String, Double> rates) {
        static Ending early(Verdict verdict, @Nullable Throwable cause) {
            return new Ending(verdict, cause, null, null, Map.of());
        }
    }

    private static final double LONGEST_LEAD_IN_SECONDS = 1;

    private final List<Watcher> timing;
    private final Plan plan;
    private final Recording recording;
    private final WorkloadRun run;
    private double expectedSeconds;
    private @Nullable Duration limit;

    /** Builds the heap. Rounds count from 1. */
    Round(Plan plan, int number, boolean timed, int capacity, List<Watcher> watchers) {
        RunResult.Setup setup = plan.setup();
        timing = timed ? watchers : List.of();
        this.plan = plan;
        recording = new Recording(setup.mutators(), capacity);
        List<HeapListener> listeners = new ArrayList<>(List.of(recording));
        for (Watcher watcher : watchers) {
            listeners.add(watcher.listener());
        }
        run = plan.builder()
                .listener(watchers.isEmpty() ? recording : new Listeners(listeners))
                .observer(this)
                .build();
        for (Watcher watcher : watchers) {
            watcher.heapReady(number, run.heap(), recording, run::progress);
        }
    }

    Recording recording() {
        return recording;
    }

    double progress() {
        return run.progress();
    }

    void cancel() {
        run.cancel();
    }

    /**
     * Runs the workload and closes the heap. Only bad input is thrown, and a step that never ends, whose thread would spoil any later round.
     *
     * @param expectedSeconds how long its timed part should last, or 0 to begin at once
     * @param limit when the timed part is cut short as interrupted, if ever
     */
    Ending execute(double expectedSeconds, @Nullable Duration limit) {
        this.limit = limit;
        this.expectedSeconds = expectedSeconds;
        Ending ending;
        try (run) {
            ending = runWorkload();
        }
        for (Watcher watcher : timing) {
            watcher.repeatEnded(recording);
        }
        return ending;
    }

    private Ending runWorkload() {
        try {
            HostJvm.makeRoom();
            var result = run.execute();
            if (result.violation() != null || result.cancelled()) {
                return Ending.early(result.cancelled() ? Verdict.INTERRUPTED : Verdict.VIOLATED, result.violation());
            }
            return new Ending(Verdict.OK, null, result.checksumText(), result.survivors(), run.rates());
        } catch (BadInputException | Watchdog.Stuck fatal) {
            throw fatal;
        } catch (ViolationException violation) {
            return Ending.early(Verdict.VIOLATED, violation);
        } catch (HeapExhaustedException full) {
            return Ending.early(Verdict.HEAP_TOO_SMALL, full);
        } catch (RuntimeException | Error thrown) {
            return Ending.early(Verdict.FAILED, thrown);
        } finally {
            finished(System.nanoTime());
        }
    }

    @Override
    public void ready() {
        HostJvm.awaitQuietJit(expectedSeconds);
        // Only at a rate does one wait for a core reach the percentiles.
        if (plan.setup().rate() != null && expectedSeconds > 0) {
            run.leadIn(Duration.ofNanos((long) (Math.min(LONGEST_LEAD_IN_SECONDS, expectedSeconds / 2) * 1e9)));
        }
        run.cancelAfter(limit);
        recording.prepare(HeapFigures.of(run.heap().statistics()));
    }

    @Override
    public void started(long nanos) {
        for (Watcher watcher : timing) {
            watcher.timingBegins();
        }
        recording.begin(nanos);
    }

    @Override
    public void threadEnded(int thread) {
        recording.threadEnded(thread);
    }

    @Override
    public void finished(long nanos) {
        recording.end(nanos, () -> HeapFigures.of(run.heap().statistics()));
        for (Watcher watcher : timing) {
            watcher.timingEnds();
        }
    }

    @Override
    public OperationListener operations(int thread) {
        recording.threadBegins(thread);
        if (!plan.timesOperations()) {
            return OperationListener.NONE;
        }
        OperationClock clock = recording.clock(thread, plan.setup().rate());
        return new OperationListener() {
            @Override
            public void begin(Mutator mutator) {
                clock.begin(mutator);
            }

            @Override
            public void end() {
                clock.end();
            }
        };
    }
}
