package io.tricolour.measure.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmupTest {
    /** The JIT's seconds are given for the first rounds, and the last of them holds from then on. */
    @ParameterizedTest
    @CsvSource({
        "3,    0.2,   0.1,             3",
        "0,    0.2,   0.1,             0",
        "auto, 0.2,   0.3 0.1 0,       4",
        "auto, 0.2,   0.3 0 0.1 0,     5",
        "auto, 0.25,  0.1,             16",
        "auto, 1.5,   1,               2",
        "auto, 2.5,   1,               2",
        "auto, 600,   1,               1",
        "auto, 0.001, 0,               30"
    })
    void itEndsWhenTheJitIsQuietOrAtItsLimit(String option, double seconds, String jit, int rounds) {
        assertThat(roundsOf(new Warmup(option, false), seconds, jit)).isEqualTo(rounds);
    }

    @Test
    void oneThatIsAskedForHasMorePatience() {
        assertThat(roundsOf(new Warmup("auto", true), 0.5, "0.1")).isEqualTo(16);
        assertThat(roundsOf(new Warmup("auto", false), 0.5, "0.1")).isEqualTo(8);
    }

    private static int roundsOf(Warmup warmup, double seconds, String jit) {
        double[] jitSeconds =
                Arrays.stream(jit.split(" ")).mapToDouble(Double::parseDouble).toArray();
        for (int done = 0; done < warmup.rounds(); done++) {
            warmup.roundEnded(seconds, jitSeconds[Math.min(done, jitSeconds.length - 1)], (done + 1) * seconds);
        }
        return warmup.rounds();
    }
}
