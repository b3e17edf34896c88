package io.tricolour.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RehearserTest {
    @Test
    void aRehearsalThatOutlastsItsPatienceIsAWarning() {
        Rehearser rehearser = impatient();
        rehearser.rehearse(Rehearsal.first(1));

        assertThat(rehearser.warning().orElseThrow()).endsWith("256 KB: it had not ended after 0 s");
    }

    @Test
    void oneThatTheUserCancelsIsNot() {
        Rehearser rehearser = impatient();
        rehearser.cancel();
        rehearser.rehearse(Rehearsal.first(1));

        assertThat(rehearser.warning()).isEmpty();
    }

    private static Rehearser impatient() {
        Plan plan = Plan.of("cheney", null, Map.of(), 1L << 20, Rehearsal.first(1), new WorkOptions());
        return new Rehearser(plan, 1024, Duration.ZERO);
    }
}
