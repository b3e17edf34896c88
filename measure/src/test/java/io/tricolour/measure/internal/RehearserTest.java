package io.tricolour.measure.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RehearserTest {
    private static final Duration PATIENT = Duration.ofMinutes(1);

    private final CurrentRound current = new CurrentRound();

    @Test
    void aRehearsalThatOutlastsItsPatienceIsAWarning() {
        Rehearser rehearser = rehearser("cheney", Duration.ZERO, () -> 0);
        rehearser.beforeFirstRun();

        assertThat(rehearser.warning().orElseThrow()).endsWith("256 KB: it had not ended after 0 s");
    }

    @Test
    void oneThatTheUserCancelsIsNot() {
        Rehearser rehearser = rehearser("cheney", Duration.ZERO, () -> 0);
        current.cancel();
        rehearser.beforeFirstRun();

        assertThat(rehearser.warning()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        // the JIT's milliseconds in each tiny rehearsal, the length of a run, the tiny rehearsals
        "'0 200 20 0 200', 60, 4",
        "'99 0 99 0 99 0 99 0', 1.5, 7",
        "'200', 1, 0"
    })
    @Tag("long")
    void theyGoOnUntilTheJitIsQuietOrARunsTimeIsUp(String millis, double runSeconds, int rehearsals) {
        Jit jit = new Jit(millis);
        rehearser("cheney", PATIENT, jit).afterFirstRun(runSeconds);

        assertThat(jit.rehearsalsEnded()).isEqualTo(rehearsals);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "dijkstra-classic", "baker", "yuasa", "steele", "hybrid"})
    @Tag("long")
    void theTinyHeapIsEnoughForTheConcurrentCollectors(String collector) {
        Jit jit = new Jit("0 0");
        rehearser(collector, PATIENT, jit).afterFirstRun(60);

        assertThat(jit.rehearsalsEnded()).isEqualTo(2);
    }

    private Rehearser rehearser(String collector, Duration patience, LongSupplier jitMillis) {
        Plan plan = Plan.of(
                collector,
                null,
                Map.of(),
                1L << 20,
                Rehearsal.first(1),
                new Work("none", Map.of(), 1, 1, null, 1, null, true, false, null, false));
        return new Rehearser(plan, 1024, patience, current, jitMillis);
    }

    /** It is read before each tiny rehearsal, and after one that ran to its end. */
    private static final class Jit implements LongSupplier {
        private final String[] millis;
        private int readings;

        Jit(String millis) {
            this.millis = millis.split(" ", -1);
        }

        @Override
        public long getAsLong() {
            return ++readings % 2 == 1 ? 0 : Long.parseLong(millis[rehearsalsEnded() - 1]);
        }

        int rehearsalsEnded() {
            return readings / 2;
        }
    }
}
