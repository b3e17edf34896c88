package io.tricolour.dashboards.internal.serve;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Colour;
import io.tricolour.dashboards.internal.measure.Analysis;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Snapshot;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A run in progress as the server sees it. The runner's thread tells it of each round; any thread may look. */
public final class LiveRun {
    private record Round(int number, Heap heap, Recording recording, DoubleSupplier progress) {}

    private final int repeats;
    private volatile RunResult.Setup setup;
    private volatile @Nullable Round round;
    private volatile @Nullable RunResult result;

    public LiveRun(RunResult.Setup setup, int repeats) {
        this.setup = setup;
        this.repeats = repeats;
    }

    /** For the runner's thread. */
    void warmupGrew(int rounds) {
        setup = setup.withWarmup(rounds);
    }

    /** Rounds are numbered from 1. */
    public void roundBegins(int number, Heap heap, Recording recording, DoubleSupplier progress) {
        round = new Round(number, heap, recording, progress);
    }

    /** Lets go of the heap, so that the JVM need not hold it beside the next. */
    public void forgetRound() {
        round = null;
    }

    public void finished(RunResult finalResult) {
        result = finalResult;
    }

    /** Null until the run has ended. */
    public @Nullable RunResult result() {
        return result;
    }

    /** Films the next cycle. It returns when that ends, or the round, or the caller's patience. */
    CycleFilm film(int cells, long patienceNanos) {
        Round now = round;
        long start = System.nanoTime();
        return now == null
                ? new CycleFilm(List.of())
                : CycleFilm.shoot(
                        now.heap,
                        cells,
                        () -> now.equals(round) && result == null && System.nanoTime() - start < patienceNanos);
    }

    /** With so many cells of the heap, and the pauses of the last so many nanoseconds. Null between rounds. */
    public @Nullable Snapshot snapshot(int cells, long recentNanos) {
        Round now = round;
        if (now == null) {
            return null;
        }
        String letters = CycleFilm.letters(now.heap, new Colour[cells]);
        HeapStatistics heap = now.heap.statistics();
        Analysis analysis = new Analysis(now.recording);
        return new Snapshot(
                setup,
                result != null ? "finished" : now.number <= setup.warmup() ? "warm-up" : "timed",
                now.number,
                setup.warmup() + repeats,
                now.progress.getAsDouble(),
                now.recording.elapsedNanos() / 1e3,
                heap.phase(),
                heap.usedBytes(),
                now.recording.collections(),
                now.recording.allocatedBytes(heap.allocatedBytes()),
                letters,
                analysis.pauses(),
                analysis.timeline(recentNanos),
                analysis.occupancyAtCycles(recentNanos));
    }
}
