package io.tricolour.dashboards.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Colour;
import io.tricolour.dashboards.internal.measure.Analysis;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Snapshot;
import io.tricolour.dashboards.internal.result.Trees;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A run in progress as the server sees it. The runner's thread tells it of each round; any thread may look. */
public final class LiveRun implements Watcher {
    private static final String JSON = "application/json";
    private static final int HEAP_CELLS = 256 * 48;
    private static final long RECENT_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private record Picture(String phase, long usedBytes, String cells) {
        static Picture of(Heap heap) {
            HeapStatistics now = heap.statistics();
            return new Picture(now.phase(), now.usedBytes(), CycleFilm.letters(heap, new Colour[HEAP_CELLS]));
        }
    }

    /** It has a last picture once its timed part is over. */
    private record Round(
            int number,
            Heap heap,
            Recording recording,
            DoubleSupplier progress,
            @Nullable Picture last) {}

    private final int repeats;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile RunResult.Setup setup;
    private volatile @Nullable Round round;
    private volatile @Nullable RunResult result;

    public LiveRun(RunResult.Setup setup, int repeats) {
        this.setup = setup;
        this.repeats = repeats;
    }

    @Override
    public void warmupGrew(int rounds) {
        setup = setup.withWarmup(rounds);
    }

    @Override
    public void heapReady(int number, Heap heap, Recording recording, DoubleSupplier progress) {
        round = new Round(number, heap, recording, progress, null);
    }

    /** Keeps the heap's picture as the workload left it, since the final collections are no part of the run. */
    @Override
    public void timingEnds() {
        Round now = round;
        if (now != null && now.last == null) {
            round = new Round(now.number, now.heap, now.recording, now.progress, Picture.of(now.heap));
        }
    }

    @Override
    public void heapDropped() {
        round = null;
    }

    @Override
    public void finished(RunResult finalResult) {
        result = finalResult;
        ended.countDown();
    }

    /** Serves the page, the snapshots that it polls, the films that it asks for, and the outcome that it waits for. */
    void mountOn(Server server) {
        byte[] page = Pages.live().getBytes(UTF_8);
        server.mount("/", "text/html; charset=utf-8", () -> page);
        server.mount("/live.json", JSON, this::glance);
        server.mount("/cycle.json", JSON, () -> Trees.of(film()).toString().getBytes(UTF_8));
        // Polling would miss an outcome that is served only for the moment before the JVM ends.
        server.mount("/outcome.json", JSON, () -> {
            awaitEnd();
            return glance();
        });
        // Loads Jackson now, and not beside the timed part.
        glance();
    }

    /** The outcome is read first, so that the snapshot beside it is the last one. Either may be null. */
    private byte[] glance() {
        RunResult last = result;
        Snapshot snapshot = snapshot();
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        answer.put("process", ProcessHandle.current().pid());
        answer.set("outcome", last == null ? null : Trees.of(last.outcome()));
        answer.set("snapshot", snapshot == null ? null : Trees.of(snapshot));
        return answer.toString().getBytes(UTF_8);
    }

    /** Returns when the run has ended, or after some seconds. */
    private void awaitEnd() {
        try {
            boolean unused = ended.await(PATIENCE_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Films the next cycle. It returns when that ends, or the timed part, or after some seconds. */
    private CycleFilm film() {
        Round now = round;
        long start = System.nanoTime();
        return now == null || now.last != null
                ? new CycleFilm(List.of())
                : CycleFilm.shoot(
                        now.heap,
                        HEAP_CELLS,
                        () -> now.equals(round) && result == null && System.nanoTime() - start < PATIENCE_NANOS);
    }

    /** Null between rounds. */
    private @Nullable Snapshot snapshot() {
        Round now = round;
        if (now == null) {
            return null;
        }
        Picture picture = now.last == null ? Picture.of(now.heap) : now.last;
        Analysis analysis = new Analysis(now.recording);
        return new Snapshot(
                setup,
                result != null ? "finished" : now.number <= setup.warmup() ? "warm-up" : "timed",
                now.number,
                setup.warmup() + repeats,
                now.progress.getAsDouble(),
                now.recording.elapsedNanos() / 1e3,
                picture.phase,
                picture.usedBytes,
                now.recording.collections(),
                now.recording.collectionsByKind(),
                now.recording.allocatedBytes(now.heap.statistics().allocatedBytes()),
                picture.cells,
                analysis.pauses(),
                analysis.timeline(RECENT_NANOS),
                analysis.occupancyAtCycles(RECENT_NANOS));
    }
}
