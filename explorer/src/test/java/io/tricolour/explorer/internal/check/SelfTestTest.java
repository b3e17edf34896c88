package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SelfTestTest {
    private static final Check NEWBORN =
            Check.of(BuiltInScenarios.named("newborn"), CollectorType.named("dijkstra"), SC);

    @Test
    void coversEachFaultAndEachCollectorOnce() {
        List<PlannedCheck> plan = SelfTest.plan();

        assertThat(plan.stream().map(PlannedCheck::id))
                .doesNotHaveDuplicates()
                .contains(
                        "baker,thread=false/two-readers/tso", "cheney/two-readers/sc", "dijkstra-classic/newborn/tso");
        assertThat(plan.stream()
                        .filter(planned -> planned.expectation() instanceof Expectation.Caught)
                        .map(planned -> planned.check().variant()))
                .contains("dijkstra-classic")
                .containsAll(Faults.all().stream()
                        .map(faulty -> faulty.name() + "+" + faulty.fault().name())
                        .toList());
    }

    /** The rest of the self-test is run by CI as a command. */
    static Stream<Named<PlannedCheck>> concurrentCollectorsUnderSc() {
        Set<String> families = Set.of("basics", "shapes", "protocols");
        return SelfTest.plan().stream()
                .filter(planned -> planned.check().id().matches("(dijkstra|dijkstra-classic|baker)/.*/sc"))
                .filter(planned ->
                        families.contains(planned.check().family().orElseThrow().name()))
                .map(planned -> Named.of(planned.id(), planned));
    }

    @ParameterizedTest
    @MethodSource("concurrentCollectorsUnderSc")
    @Tag("long")
    void passes(PlannedCheck planned) {
        CheckResult result = planned.check().run();

        assertThat(planned.judge(result).status())
                .as("%s%n%s", result.summary(), result.storyText(false))
                .isEqualTo(Status.PASSED);
    }

    @Test
    void failsOnAFaultThatEscapesAndOnOtherOutcomes() {
        CheckResult safe = NEWBORN.run();
        Expectation other = new Expectation.Outcomes(Set.of(Map.of("parent.found", 7L), Map.of("parent.found", 0L)));

        assertThat(new PlannedCheck(NEWBORN, new Expectation.Caught())
                        .judge(safe)
                        .status())
                .isEqualTo(Status.FAILED);
        assertThat(new PlannedCheck(NEWBORN, other).judge(safe).status()).isEqualTo(Status.FAILED);
    }

    @Test
    void aSearchCutShortIsNeitherSafeNorCaught() {
        CheckResult cut = NEWBORN.run(10, states -> {});

        for (Expectation expectation : List.of(new Expectation.Safe(), new Expectation.Caught())) {
            assertThat(new PlannedCheck(NEWBORN, expectation).judge(cut).status())
                    .isEqualTo(Status.ERROR);
        }
    }
}
