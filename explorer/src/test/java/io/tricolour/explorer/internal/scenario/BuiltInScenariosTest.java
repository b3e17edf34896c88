package io.tricolour.explorer.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.Header;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The interpreter gives each scenario its listed outcomes, and each reaches the path that it is named for. */
class BuiltInScenariosTest {
    private static final int SCHEDULES = 2000;

    @Test
    void everyFileIsListedAndDescribed() throws IOException, URISyntaxException {
        Path folder = Path.of(
                        BuiltInScenarios.class.getResource("outcomes.json").toURI())
                .getParent();
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".gc")))
                    .containsExactlyInAnyOrderElementsOf(ScenarioFamilies.all().stream()
                            .filter(family ->
                                    !List.of("insertions", "deletions", "races").contains(family.name()))
                            .flatMap(family -> family.scenarios().stream())
                            .map(Scenario::file)
                            .toList());
        }
        for (Scenario scenario : ScenarioFamilies.scenarios()) {
            assertThat(scenario.summary()).endsWith(".");
            scenario.requireValidSettings();
        }
    }

    @Test
    void everyFaultHasAScenario() {
        assertThat(BuiltInScenarios.faultTable().stream().map(row -> row.collector() + "+" + row.fault()))
                .hasSameElementsAs(Faults.all().stream()
                        .map(faulty -> faulty.name() + "+" + faulty.fault().name())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "dijkstra", "baker"})
    @Tag("long")
    void randomSchedulesGiveExactlyTheListedOutcomes(String collector) {
        for (Scenario scenario : BuiltInScenarios.all()) {
            Set<Map<String, Long>> outcomes = new HashSet<>();
            for (long seed = 0; seed < 200; seed++) {
                RandomRun run = new RandomRun(scenario, collector, seed);
                run.reaches(state -> false);
                outcomes.add(run.outcome);
            }
            assertThat(outcomes).as(scenario.name()).isEqualTo(BuiltInScenarios.outcomes(scenario.name()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker"})
    void aThreadIsGoneInMidCycleAndComesBack(String collector) {
        assertReaches("come-and-go", collector, run -> {
            return run.isEnteringAfter("reattach") && List.of("mark", "copy").contains(run.inspector.phase());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker"})
    void aThreadIsParkedDuringConfirm(String collector) {
        assertReaches(
                "unpark-during-confirm",
                collector,
                run -> run.isEnteringAfter("park") && run.inspector.phase().equals("confirm"));
    }

    @ParameterizedTest
    @CsvSource({"dijkstra, sweep", "baker, confirm"})
    void aBufferIsRefilledInThePhaseThatFreesMemory(String collector, String phase) {
        assertReaches(
                "refill-during-sweep",
                collector,
                run -> run.justRefilled && run.inspector.phase().equals(phase));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "dijkstra-classic", "baker"})
    void aDeadObjectsPlaceIsTakenAgain(String collector) {
        assertReaches("reused-cell", collector, run -> Set.copyOf(run.births).size() < run.births.size());
    }

    @Test
    void aBlockIsSetAsideInMidCycle() {
        assertReaches(
                "spare-blocks",
                "dijkstra",
                run -> run.births.size() == 1
                        && run.inspector.usedWords() == run.machine.layout().heapWords() * 2L / 3
                        && run.inspector.phase().equals("mark"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker"})
    void aLargeObjectIsLeftHalfScannedBetweenSteps(String collector) {
        assertReaches("large-in-slices", collector, run -> {
            int big = run.births.get(0);
            return run.readByCollector.contains(Header.field(big, 0))
                            != run.readByCollector.contains(Header.field(big, 2))
                    && run.machine
                                    .memory()
                                    .loadPlain(run.machine.layout().roots().global(0))
                            == big;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker"})
    void bothMutatorsWorkOnOneCycle(String collector) {
        assertReaches("two-helpers", collector, run -> run.helpers.containsAll(List.of(0, 1)));
    }

    @ParameterizedTest
    @CsvSource({"dijkstra, mark", "dijkstra-classic, mark", "baker, copy"})
    void anAllocationFailsInMidCycle(String collector, String phase) {
        assertReaches(
                "heap-fills",
                collector,
                run -> run.threads.get(0).life().next() == StepKind.RECLAIM
                        && run.inspector.phase().equals(phase));
    }

    private static void assertReaches(String scenario, String collector, Predicate<RandomRun> condition) {
        assertThat(LongStream.range(0, SCHEDULES)
                        .anyMatch(seed ->
                                new RandomRun(BuiltInScenarios.named(scenario), collector, seed).reaches(condition)))
                .as("some schedule of %s gets there under %s", scenario, collector)
                .isTrue();
    }
}
