package io.tricolour.dashboards.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.Pauses;
import io.tricolour.dashboards.internal.result.Series;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
    private static final long MICROSECOND = 1_000;
    private static final long MILLISECOND = 1_000_000;

    private static Recording begun(int mutators, int capacity, long nanos) {
        Recording recording = new Recording(mutators, capacity);
        recording.begin(nanos);
        return recording;
    }

    private static Analysis ended(Recording recording, long nanos) {
        recording.end(nanos, () -> HeapFigures.NONE);
        return new Analysis(recording);
    }

    @Test
    void percentilesAreByNearestRankAndNeverTooLow() {
        Recording recording = begun(1, 4096, 0);
        for (int micros = 1; micros <= 1000; micros++) {
            long start = 2L * micros * MILLISECOND;
            recording.pause(0, PauseKind.ASSIST, start, start + micros * MICROSECOND, 3L * micros);
        }

        Pauses pauses = ended(recording, 3000 * MILLISECOND).pauses();

        assertThat(pauses.time().count()).isEqualTo(1000);
        assertThat(pauses.time().p50Micros()).isBetween(500.0, 505.0);
        assertThat(pauses.time().p99Micros()).isBetween(990.0, 999.9);
        assertThat(pauses.time().p999Micros()).isBetween(999.0, 1000.0);
        assertThat(pauses.time().maxMicros()).isEqualTo(1000);
        assertThat(pauses.time().totalMicros()).isEqualTo(500_500);
        assertThat(pauses.maxWork()).isEqualTo(3000);
        assertThat(pauses.totalWork()).isEqualTo(1_501_500);
    }

    @Test
    void splitsByKindAndMutatorAndTakesTheWorstUtilisation() {
        Recording recording = begun(2, 4096, 0);
        recording.pause(0, PauseKind.FLIP, 100 * MICROSECOND, 150 * MICROSECOND, 7);
        recording.pause(1, PauseKind.FLIP, 110 * MICROSECOND, 150 * MICROSECOND, 7);
        recording.pause(1, PauseKind.STALL, 500 * MICROSECOND, 530 * MICROSECOND, 900);

        Measurement measured = ended(recording, MILLISECOND).measurement();

        assertThat(measured.pausesByKind()).containsOnlyKeys("flip", "stall");
        assertThat(measured.pausesByKind().get("flip").time().totalMicros()).isEqualTo(90);
        assertThat(measured.byMutator())
                .extracting(mutator -> mutator.pauses().maxWork())
                .containsExactly(7L, 900L);
        assertThat(measured.utilisation())
                .contains(new Measurement.Utilisation(100, 0.5), new Measurement.Utilisation(1000, 0.93));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -5_000_000, Long.MAX_VALUE - 1500})
    void keepsAllThatEndsInTheTimedPartAndNothingElse(long origin) {
        Recording recording = new Recording(1, 4096);
        recording.pause(0, PauseKind.STALL, origin - 9000, origin - 8000, 1);
        recording.cycle(origin - 9000, origin - 8000, 0, 0);
        recording.begin(origin);
        recording.pause(0, PauseKind.FLIP, origin - 1000, origin + 1000, 2);
        recording.pause(0, PauseKind.ASSIST, origin + 2000, origin + 3000, 3);
        recording.cycle(origin + 1000, origin + 3000, 80, 40);
        recording.end(origin + 4000, () -> HeapFigures.NONE);
        recording.pause(0, PauseKind.COLLECTION, origin + 5000, origin + 9000, 4);
        recording.cycle(origin + 5000, origin + 9000, 0, 0);

        Measurement measured = new Analysis(recording).measurement();

        assertThat(measured.pausesByKind()).containsOnlyKeys("flip", "assist");
        assertThat(measured.pauses().time().maxMicros()).isEqualTo(2);
        assertThat(measured.collections()).isEqualTo(1);
    }

    @Test
    void dropsNoPauseWhenTheTimelineIsFull() {
        Recording recording = begun(1, 64, 0);
        long now = 0;
        for (int pause = 0; pause < 200_000; pause++) {
            long length = pause == 150_000 ? 30 * MILLISECOND : MICROSECOND;
            recording.pause(0, pause == 150_000 ? PauseKind.STALL : PauseKind.ASSIST, now, now + length, 1);
            now += length + 9 * MICROSECOND;
        }

        Analysis analysis = ended(recording, now);
        Measurement measured = analysis.measurement();
        List<Series.Mark> marks = analysis.series(null).timeline().get(0).pauses();

        assertThat(measured.pauses().time().count()).isEqualTo(200_000);
        assertThat(marks.stream().mapToLong(Series.Mark::count).sum()).isEqualTo(200_000);
        assertThat(marks.stream().mapToDouble(Series.Mark::pausedMicros).sum()).isEqualTo(229_999);
        assertThat(marks)
                .filteredOn(mark -> mark.kind().equals("stall"))
                .extracting(Series.Mark::longestMicros)
                .containsExactly(30_000.0);
        assertThat(measured.utilisation()).contains(new Measurement.Utilisation(20_000, 0));
        assertThat(measured.utilisationExact()).isFalse();
    }

    @Test
    void aPauseBeyondTheHistogramsRangeKeepsItsLength() {
        Recording recording = begun(1, 64, 0);
        recording.pause(0, PauseKind.STALL, 0, 4 * Tally.HIGHEST, Long.MAX_VALUE);

        Pauses pauses = ended(recording, 4 * Tally.HIGHEST).pauses();

        assertThat(pauses.time().p50Micros()).isEqualTo(4 * Tally.HIGHEST / 1e3);
        assertThat(pauses.maxWork()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void floatingGarbageIsABoundUnlessTheVerifierCountedIt() {
        Recording recording = begun(1, 4096, 0);
        recording.cycle(10, 20, 900, 300);
        recording.cycle(30, 40, 900, 500);
        assertThat(new Analysis(recording).measurement().floatingGarbage())
                .isEqualTo(new Measurement.FloatingGarbage(false, 400, 500));

        recording.floatingGarbage(16);
        recording.floatingGarbage(48);
        assertThat(new Analysis(recording).measurement().floatingGarbage())
                .isEqualTo(new Measurement.FloatingGarbage(true, 32, 48));
    }

    @Test
    void totalsAreOfTheTimedPartAlone() {
        Recording recording = new Recording(1, 4096);
        recording.prepare(new HeapFigures(64, 1, 10, 100, 50, 40, 1_000_000_000, Map.of("words-copied", 5L), 3, 20));
        recording.begin(0);
        recording.cycle(2000, 3000, 900, 300);
        recording.end(
                5000,
                () -> new HeapFigures(512, 3, 50, 700, 350, 240, 1_500_000_000, Map.of("words-copied", 12L), 4, 270));
        Analysis analysis = new Analysis(recording);

        assertThat(analysis.measurement())
                .extracting(
                        "allocatedObjects",
                        "allocatedBytes",
                        "work",
                        "collectorCpuSeconds",
                        "counters",
                        "hostCollections",
                        "workBy",
                        "jitSeconds")
                .containsExactly(
                        2L,
                        40L,
                        600L,
                        0.5,
                        Map.of("words-copied", 7L),
                        1L,
                        new Measurement.WorkBy(300, 200, 100),
                        0.25);
        assertThat(analysis.series(null).occupancy())
                .containsExactly(
                        new Series.Occupancy(0, 64),
                        new Series.Occupancy(2, 900),
                        new Series.Occupancy(3, 300),
                        new Series.Occupancy(5, 512));
    }

    @Test
    void theJitterControlKeepsOnlyGapsAboveItsThreshold() {
        Iterator<Long> readings = List.of(0L, 30L, 5_030L, 25_030L, 26_000L, 26_030L, 126_030L, 127_000L)
                .iterator();

        JitterControl control = new JitterControl(100 * MICROSECOND, readings::next, () -> false);

        assertThat(control.summary().stalls().count()).isEqualTo(2);
        assertThat(control.summary().stalls().totalMicros()).isEqualTo(120);
    }
}
