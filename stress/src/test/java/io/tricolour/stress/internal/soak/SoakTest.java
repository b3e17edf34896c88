package io.tricolour.stress.internal.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Impatience;
import io.tricolour.stress.internal.results.Misbehaving;
import io.tricolour.support.internal.results.Verdict;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoakTest {
    @ParameterizedTest
    @CsvSource({"dijkstra, 16", "baker, 16", "dijkstra-classic, 1"})
    void aRoundPasses(String collector, int mutators) {
        Findings findings = new Soak(CollectorType.named(collector), Map.of(), mutators).run(1, Duration.ZERO);

        assertThat(findings.problem()).isNull();
        assertThat(findings.samples()).isEqualTo(10_000);
    }

    @Test
    void aViolationComesWithItsSeed() {
        Findings findings =
                new Soak(Faults.resolve("baker", "no-read-barrier"), Map.of(), 3).run(40, Duration.ofMinutes(2));

        assertThat(findings.problem().invariant()).isIn(Invariant.TO_SPACE_ONLY, Invariant.NO_LOST_OBJECT);
        assertThat(findings.problem().seed()).isGreaterThanOrEqualTo(40);
    }

    @Test
    @ExtendWith(Impatience.class)
    @Tag("long")
    void aHangIsInconclusiveAndShowsEachThread() {
        Findings findings = new Soak(Misbehaving.HANGS, Map.of(), 2).run(1, Duration.ZERO);

        assertThat(findings.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(findings.problem().message()).contains("hung");
        assertThat(findings.problem().detail()).contains("mutator-0: ", "mutator-1: ", "    at ");
    }

    @Test
    void anExceptionIsInconclusive() {
        Findings findings = new Soak(Misbehaving.THROWS, Map.of(), 2).run(1, Duration.ZERO);

        assertThat(findings.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(findings.problem().message()).contains("out of order");
    }
}
