package io.tricolour.dashboards.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.result.Distribution;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
    private static List<String> warnings(
            int pauses, boolean verify, long hostCollections, boolean cold, int processors) {
        Recording recording = new Recording(2, 1 << 15);
        recording.begin(0);
        for (long pause = 0; pause < pauses; pause++) {
            recording.pause(0, PauseKind.ASSIST, 10 * pause, 10 * pause + 1, 1);
        }
        recording.end(1_000_000, () -> HeapFigures.NONE);
        Analysis analysis = new Analysis(recording);
        RunResult.Setup setup = new RunResult.Setup("c", null, Map.of(), "w", Map.of(), 2, 1024, 1, 0, verify, null);
        return Warnings.about(setup, analysis, analysis.measurement(), hostCollections, cold, 0, processors);
    }

    @Test
    void aSoundMeasurementHasNone() {
        assertThat(warnings(10_000, false, 0, false, 2)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"19 | p50, p99 and p99.9", "999 | p99 and p99.9", "9999 | p99.9"})
    void aPercentileNeedsTenSamplesAboveIt(int pauses, String doubtful) {
        assertThat(warnings(pauses, false, 0, false, 2)).containsExactly("too few pauses for a steady " + doubtful);
    }

    @Test
    void aHostThatTakesMuchOfTheControlsTimeIsBusy() {
        assertThat(Warnings.aboutHost(new RunResult.Jitter(1, 5, new Distribution(9, 0, 0, 0, 0, 0, 40_000))))
                .isEmpty();
        assertThat(Warnings.aboutHost(new RunResult.Jitter(1, 5, new Distribution(9, 0, 0, 0, 0, 0, 400_000))))
                .isPresent();
    }

    @Test
    void eachDisturbanceIsNamed() {
        assertThat(warnings(0, true, 0, false, 2)).singleElement().asString().contains("--verify inflates");
        assertThat(warnings(0, false, 3, false, 2)).singleElement().asString().contains("host JVM collected 3 times");
        assertThat(warnings(0, false, 0, true, 2)).singleElement().asString().contains("no warm-up");
        assertThat(warnings(0, false, 0, false, 1)).singleElement().asString().contains("2 threads shared 1 processor");
    }

    @ParameterizedTest
    @CsvSource({"0.4, 2, true", "0.05, 2, false", "0.002, 0.004, false"})
    void aJitThatCompiledMuchIsNamed(double jitSeconds, double timedSeconds, boolean warned) {
        assertThat(Warnings.aboutJit(jitSeconds, timedSeconds).isPresent()).isEqualTo(warned);
    }

    @ParameterizedTest
    @CsvSource({"STALL, 800, true", "COLLECTION, 800, true", "STALL, 300, false", "ASSIST, 800, false"})
    void aRunThatMostlyWaitsForRoomThrashes(PauseKind kind, long pausedOf1000, boolean warned) {
        Recording recording = new Recording(1, 1024);
        recording.begin(0);
        for (long start = 0; start < 10_000; start += 1000) {
            recording.pause(0, kind, start, start + pausedOf1000, 1);
            recording.cycle(start, start + pausedOf1000, 2, 1);
        }
        recording.end(10_000, () -> HeapFigures.NONE);
        Analysis analysis = new Analysis(recording);
        RunResult.Setup setup = new RunResult.Setup("c", null, Map.of(), "w", Map.of(), 1, 1024, 1, 0, false, null);

        assertThat(Warnings.about(setup, analysis, analysis.measurement(), 0, false, 0, 2))
                .filteredOn(warning -> warning.startsWith("the heap thrashes: the mutators spent 80%"))
                .hasSize(warned ? 1 : 0);
    }
}
