package io.tricolour.stress.internal.jcstress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.jcstress.races.Races;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jcstress.infra.runners.TestList;

class JcstressTest {
    private static final Effort ONE_ROUND = new Effort(1, 0.01);

    @BeforeAll
    static void requireTwoProcessors() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "jcstress needs two processors");
    }

    static List<String> races() {
        return Races.all().stream().map(Race::name).toList();
    }

    @ParameterizedTest
    @MethodSource("races")
    @Tag("long")
    void eachRaceFindsItsStartAndHasOnlyAllowedOutcomes(String name) {
        Race race = Races.named(name);
        for (String collector : race.collectors()) {
            Findings findings = Runs.race(race, CollectorType.named(collector), Map.of(), ONE_ROUND);

            assertThat(findings.problem()).isNull();
            assertThat(findings.outcomes()).anyMatch(outcome -> outcome.count() > 0);
            assertThat(findings.outcomes()).anyMatch(Findings.Outcome::forbidden);
        }
    }

    /** Some of its samples need no overlap at all, so this is not left to chance. */
    @Test
    void withoutTheBarrierBlackPointsToWhite() {
        Findings findings = Runs.race(
                Races.named("store-against-scan"),
                Faults.resolve("dijkstra", "no-barrier"),
                Map.of(),
                new Effort(1, 20));

        assertThat(findings.problem().invariant()).isEqualTo(Invariant.NO_BLACK_TO_WHITE);
        assertThat(findings.forbiddenSamples()).isPositive();
    }

    /** jcstress's own launcher silently skips a test with more actors than processors. */
    @Test
    void everyTestHasTwoActorsAndIsInTheSuite() {
        assertThat(TestList.tests())
                .hasSize(Races.all().size() + 1)
                .allMatch(test -> TestList.getInfo(test).threads() == 2);
    }

    @Test
    void aRaceWhoseStartIsNeverReachedIsInconclusive() {
        Findings findings =
                Runs.race(Races.named("two-forwarders"), CollectorType.named("dijkstra"), Map.of(), ONE_ROUND);

        assertThat(findings.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(findings.samples()).isZero();
    }
}
