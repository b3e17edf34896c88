package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioGenerator;
import io.tricolour.support.internal.results.Verdict;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A few seeds; {@code tricolour check generated-{1..200}} runs more. */
class GeneratedScenariosTest {
    @Test
    void haveTwoThreadsOfFiveStatementsOverThreeToFiveObjects() {
        for (long seed = 1; seed <= 200; seed++) {
            Scenario scenario = ScenarioGenerator.generate(seed);

            assertThat(scenario.threads())
                    .hasSize(2)
                    .allMatch(thread -> thread.statements().size() == 5);
            assertThat(scenario.demand().objects()).isBetween(3L, 5L);
            assertThat(scenario.cycles()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 4, 7})
    @Tag("long")
    void findEachCollectorSafeAndInvisible(long seed) {
        Scenario scenario = ScenarioGenerator.generate(seed);
        CheckResult reference =
                Check.of(scenario, CollectorType.named("none"), SC).run();
        for (CollectorType collector : CollectorType.all()) {
            // Coloured would take longer than all the others together. A hunt's programs are its random ones.
            if (collector.maxMutators() >= scenario.threads().size()
                    && !collector.name().equals("coloured")) {
                CheckResult result = Check.of(scenario, collector, SC).run();

                assertThat(result.verdict())
                        .as("%s%n%s%n%s", result.check().id(), scenario.text(), result.storyText(false))
                        .isEqualTo(Verdict.SAFE);
                assertThat(result.search().outcomes())
                        .isEqualTo(reference.search().outcomes());
            }
        }
    }

    @Test
    void areRichEnoughToExposeAMissingBarrier() {
        assertThat(LongStream.rangeClosed(1, 10)
                        .mapToObj(seed -> new Programs.Given(ScenarioGenerator.generate(seed)))
                        .map(scenario -> Checks.faulty("dijkstra", "no-barrier", scenario, SC)
                                .run()
                                .verdict())
                        .anyMatch(Verdict.VIOLATED::equals))
                .isTrue();
    }
}
