package io.tricolour.dashboards.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.CycleKind;
import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.measure.HeapFigures;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.result.RunResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;

class LogsTest {
    private static final long MS = 1_000_000;
    private static final long MB = 1 << 20;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Recording recording = new Recording(2, 1024);

    private List<String> gcLog(String collector, long heapBytes, int repeats) {
        GcLog log = new GcLog(
                out, new RunResult.Setup(collector, null, Map.of(), "w", Map.of(), 2, heapBytes, 1, 0, false, null), 0);
        for (int repeat = 0; repeat < repeats; repeat++) {
            log.repeatEnded(recording);
        }
        return out.toString(StandardCharsets.UTF_8).lines().toList();
    }

    @Test
    void aCollectionIsOneLineWithTheLongestPauseOfAnyMutator() {
        recording.begin(MS);
        recording.pause(0, PauseKind.COLLECTION, 21_040_000, 25 * MS, 1);
        recording.pause(1, PauseKind.COLLECTION, 22 * MS, 25 * MS, 1);
        recording.cycle(22 * MS, 24 * MS, 30 * MB, 9 * MB);

        assertThat(gcLog("cheney", 64 * MB, 2))
                .containsExactly(
                        "[0.000s][info][gc] Using cheney",
                        "[0.025s][info][gc] GC(0) Pause Full (Allocation Failure) 30M->9M(64M) 3.960ms",
                        "[0.025s][info][gc] GC(1) Pause Full (Allocation Failure) 30M->9M(64M) 3.960ms");
    }

    @Test
    void aMinorCycleIsLoggedAsOne() {
        recording.begin(0);
        recording.pause(0, PauseKind.COLLECTION, MS, 2 * MS, 1);
        recording.cycle(CycleKind.MINOR, MS, 2 * MS, 30 * MB, 9 * MB);
        recording.cycle(CycleKind.MINOR, 3 * MS, 4 * MS, 30 * MB, 9 * MB);
        recording.cycle(5 * MS, 6 * MS, 30 * MB, 9 * MB);

        assertThat(gcLog("any", 64 * MB, 1))
                .contains("[0.002s][info][gc] GC(0) Pause Young (Allocation Failure) 30M->9M(64M) 1.000ms")
                .filteredOn(line -> line.contains("Kind"))
                .containsExactly("[0.004s][info][gc,stats] GC(1) Kind: minor");
        assertThat(recording.collectionsByKind()).isEqualTo(Map.of("minor", 2L, "full", 1L));
    }

    @Test
    void aConcurrentCycleIsNotAPauseButItsFlipAndStallsAre() {
        recording.begin(0);
        recording.pause(0, PauseKind.FLIP, 10 * MS, 11 * MS, 1);
        recording.pause(1, PauseKind.FLIP, 10_500_000, 11 * MS, 1);
        recording.pause(1, PauseKind.STALL, 12 * MS, 15 * MS, 1);
        recording.pause(0, PauseKind.ASSIST, 16 * MS, 18 * MS, 1);
        recording.cycle(10 * MS, 20 * MS, 500 << 10, 200 << 10);
        recording.end(30 * MS, () -> HeapFigures.NONE);

        assertThat(gcLog("baker", MB, 1))
                .containsExactly(
                        "[0.000s][info][gc] Using baker",
                        "[0.011s][info][gc] GC(0) Pause Init Mark 1.000ms",
                        "[0.015s][info][gc] GC(0) Pause Degenerated GC (Allocation Stall) 500K->200K(1024K) 3.000ms",
                        "[0.020s][info][gc] GC(0) Concurrent Cycle 10.000ms",
                        "[0.020s][info][gc] GC(0) Concurrent cleanup 500K->200K(1024K) 0.000ms",
                        "[0.030s][info][gc,stats] Mutator pauses (assist): 1, in all 2.000ms");
    }

    @Test
    void pausesOutsideAnyCycleAreNotDropped() {
        recording.begin(0);
        recording.pause(0, PauseKind.COLLECTION, MS, 3 * MS, 1);
        recording.pause(0, PauseKind.COLLECTION, 4 * MS, 4 * MS + 600, 1);
        recording.pause(1, PauseKind.COLLECTION, 4 * MS, 4 * MS + 400, 1);
        recording.barrierPause(0, 5 * MS, 6 * MS, 1);
        recording.end(30 * MS, () -> HeapFigures.NONE);

        assertThat(gcLog("refcount", MB, 1))
                .containsExactly(
                        "[0.000s][info][gc] Using refcount",
                        "[0.003s][info][gc] GC(0) Pause Final Mark 2.000ms",
                        "[0.030s][info][gc,stats] Mutator pauses (barrier): 1, in all 1.000ms",
                        "[0.030s][info][gc,stats] Mutator pauses (collection): 2, in all 0.001ms");
    }

    @Test
    void theIntervalLogHoldsTheTimedPausesForHdrHistogramsOwnReader() {
        try (IntervalLog log = new IntervalLog(out)) {
            log.pause(0, PauseKind.STALL, 0, 900 * MS, 1);
            log.timingBegins();
            log.pause(0, PauseKind.FLIP, 0, MS, 1);
            log.pause(1, PauseKind.FLIP, 0, MS, 1);
            log.pause(0, PauseKind.ASSIST, 0, 100, 1);
            log.timingEnds();
            log.pause(0, PauseKind.STALL, 0, 900 * MS, 1);
            log.repeatEnded(recording);
        }

        Map<String, Long> counts = new TreeMap<>();
        long longest = 0;
        HistogramLogReader reader = new HistogramLogReader(new ByteArrayInputStream(out.toByteArray()));
        while (reader.nextIntervalHistogram() instanceof Histogram interval) {
            counts.merge(Objects.toString(interval.getTag(), "all"), interval.getTotalCount(), Long::sum);
            longest = Math.max(longest, interval.getMaxValue());
        }
        assertThat(counts).isEqualTo(Map.of("all", 3L, "flip", 2L, "assist", 1L));
        assertThat(longest).isBetween(MS, MS + MS / 100);
    }
}
