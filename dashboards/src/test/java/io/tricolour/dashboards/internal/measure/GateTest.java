package io.tricolour.dashboards.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.PauseKind;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GateTest {
    /** 99 pauses of 100 ns and 5 words, and one of this length and 70 words. */
    private static Analysis repeat(long longest) {
        Recording recording = new Recording(1, 128);
        recording.begin(0);
        for (long start = 0; start < 99_000; start += 1000) {
            recording.pause(0, PauseKind.ASSIST, start, start + 100, 5);
        }
        recording.pause(0, PauseKind.STALL, 100_000, 100_000 + longest, 70);
        recording.cycle(0, 1, 0, 0);
        recording.end(100_000 + longest, () -> new HeapFigures(0, 0, 0, 565, 0, 565, 0, Map.of(), 0, 0));
        return new Analysis(recording);
    }

    private static boolean passes(Gate gate, long... longestOfEachRepeat) {
        Arrays.stream(longestOfEachRepeat)
                .mapToObj(GateTest::repeat)
                .forEach(repeat -> gate.observe(repeat, repeat.measurement()));
        return gate.result(true).passed();
    }

    @ParameterizedTest
    @CsvSource({
        "p99=100ns, true", "p99=99ns, false", "P50=0.1us, true", "p99.9=1ms, false", "p999=1ms, false",
        "max=2ms, true", "max=1999µs, false", "p100=1s, true", "1ms, false", "max=0, false"
    })
    void limitsAPercentile(String gate, boolean passed) {
        assertThat(passes(Gate.onTime(gate), 2_000_000)).isEqualTo(passed);
    }

    @Test
    void limitsWork() {
        assertThat(passes(Gate.onWork(70), 1000)).isTrue();
        assertThat(passes(Gate.onWork(69), 1000)).isFalse();
    }

    @Test
    void oneBadRepeatIsEnough() {
        assertThat(passes(Gate.onTime("max=1ms"), 1000, 2_000_000, 1000)).isFalse();
    }

    @Test
    void aRunThatDidNotFinishPassesNothing() {
        assertThat(Gate.onTime("max=100s").result(false).passed()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "p99", "p99=", "p99=500", "p99=-1ms", "p101=1ms", "p500=1ms", "mean=1ms", "p99=1h"})
    void refusesWhatItCannotRead(String gate) {
        assertThatThrownBy(() -> Gate.onTime(gate))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("500us");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.027, 27 ns", "41.26, 41.3 us", "999.6, 1 ms", "3960, 3.96 ms", "1.2e9, 1200 s"})
    void timesHaveThreeDigits(double micros, String text) {
        assertThat(Durations.format(micros)).isEqualTo(text);
    }
}
