package io.tricolour.explorer.internal.variation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.execution.Evidence.Seen;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariationTest {
    private static final CollectorType DIJKSTRA = new Dijkstra();

    /** A compare-and-set that looks sure to fail has no barrier. */
    private static final CollectorType DOOMED = new FaultyType(
            DIJKSTRA, new Fault("doomed", "", environment -> new MarkSweepCollector(new Dijkstra(), environment) {
                @Override
                public MutatorContext newMutator(int id, Host host) {
                    return new MarkSweepMutator(this, id, host) {
                        @Override
                        public boolean compareAndSet(int holder, int address, int expected, int value) {
                            return memory.loadAcquire(address) == expected
                                    ? super.compareAndSet(holder, address, expected, value)
                                    : memory.compareAndSet(address, expected, value);
                        }
                    };
                }
            }));

    private static Check batch(Strand strand, CollectorType collector, MemoryModel memory) {
        return new Check(new Programs.Varied(strand), collector, null, Map.of(), memory, null);
    }

    private static List<String> programs(Strand strand, long seed) {
        Candidates candidates = new Candidates(strand, DIJKSTRA, new Chance(seed, 0));
        return Stream.generate(candidates::next).limit(30).map(Draft::text).toList();
    }

    @Test
    @Tag("long")
    void aBugThatItsParentMissesIsFoundShrunkAndReplayed() throws Exception {
        assertThat(Check.of(ScenarioFamilies.scenario("race-move-cas-field"), DOOMED, MemoryModel.SC)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.SAFE);

        CheckResult result = batch(Strand.RACES, DOOMED, MemoryModel.SC).run();

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        Check told = result.counterexample().check();
        assertThat(((Programs.Given) told.programs()).scenario().threads())
                .hasSize(2)
                .allSatisfy(thread -> assertThat(thread.statements()).hasSizeLessThan(6));
        assertThat(result.storyText(false)).contains("Shrunk from", " = cas ", "Under sc:");
        assertThat(told.replay(result.counterexample().schedule())).isPresent();
        assertThat(told.on(DIJKSTRA).run().verdict()).isEqualTo(Verdict.SAFE);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theSmallestRacesAreMetWhateverTheSeed(long seed) {
        Variation batch = Variation.ofBatch(
                Strand.RACES,
                new Variation.Target(DOOMED, Map.of(), MemoryModel.SC, null, Variation.LARGEST_CAP),
                seed);

        assertThat(Stream.generate(batch::next).limit(Transfer.all().size()).anyMatch(Optional::isPresent))
                .isTrue();
    }

    @Test
    void inEachTransferOneWriteAloneKeepsAnObject() {
        assertThat(Transfer.all()).doesNotHaveDuplicates().allSatisfy(transfer -> {
            Draft draft = Draft.of(transfer, DIJKSTRA);
            assertThat(Stream.of(false, true).flatMap(reversed -> DryRun.of(draft, reversed).deeds.stream()))
                    .as(draft.text())
                    .anyMatch(deed -> deed.block == 1 && deed.onlyWayToValue);
        });
    }

    @Test
    @Tag("long")
    void aMissingAcquireIsFoundUnderWeakMemory() {
        CheckResult result = batch(Strand.RACES, Faults.resolve("dijkstra", "no-acquire"), MemoryModel.ARM)
                .run();

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.counterexample().check().memory()).isEqualTo(MemoryModel.ARM);
    }

    @ParameterizedTest
    @EnumSource
    @Tag("long")
    void theProgramsDependOnTheSeedAloneAndSeldomRepeat(Strand strand) {
        List<String> programs = programs(strand, 1);

        assertThat(programs).isEqualTo(programs(strand, 1)).isNotEqualTo(programs(strand, 2));
        assertThat(programs.stream().distinct()).hasSizeGreaterThan(27);
    }

    @ParameterizedTest
    @CsvSource({"dijkstra, collect minor", "cheney, collect"})
    void aThreadThatWaitsForACycleNeedNotOverlapACopy(String collector, String collection) {
        Scenario scenario = ScenarioParser.parse("waits", "waits.gc", """
                global root
                cycles 1
                setup:
                  holder = new 1 data 0
                  root = holder
                thread waiter:
                  prize = new 0 value 7
                  holder = root
                  holder.0 = prize
                  %s
                  prize = holder.0
                  found = prize.value
                thread copier:
                  holder = root
                  copy holder holder
                finally:
                  seen = root
                  seen = seen.0
                  found = seen.value
                """.formatted(collection));

        assertThat(Check.of(scenario, CollectorType.named(collector), MemoryModel.SC)
                        .run()
                        .summary())
                .isEqualTo("safe");
    }

    /** A hunt found this one: the collector saw the thread's shade, but not that the thread had come back. */
    @ParameterizedTest
    @CsvSource({"dijkstra", "steele"})
    void anObjectThatIsRevivedWhileArmingOutlastsALateSweep(String collector) {
        Scenario scenario = ScenarioParser.parse("late-sweep", "late-sweep.gc", """
                # A helper is still sweeping a block when the next cycle is armed, and another thread revives an object there.
                global cache keep
                cycles 2
                option like dijkstra assist=always
                setup:
                  p = new 0 value 7
                  w = weak p
                  cache = w
                  keep = p
                thread helper:
                  x = new 0
                thread reader:
                  w = cache
                  p = get w
                """);

        assertThat(Check.of(scenario, CollectorType.named(collector), MemoryModel.SC)
                        .run()
                        .summary())
                .isEqualTo("safe");
    }

    @ParameterizedTest
    @CsvSource({"dijkstra, grey-before-status", "steele, grey-before-status", "steele, shade-taken-over"})
    void whatItFoundInOurCollectorsStaysFixed(String collector, String scenario) {
        assertThat(Check.of(ScenarioFamilies.scenario(scenario), CollectorType.named(collector), MemoryModel.ARM)
                        .run()
                        .summary())
                .isEqualTo("safe");
    }

    @Test
    void aSearchThatHitsItsCapIsCountedApart() {
        Variation variation =
                new Variation(Strand.WRITES, new Variation.Target(DIJKSTRA, Map.of(), MemoryModel.SC, null, 2000), 1);

        assertThat(Stream.generate(variation::next).limit(40).toList()).allMatch(found -> found.isEmpty());
        assertThat(variation.tally().capped()).isPositive();
        assertThat(variation.tally().whole()).isPositive();
        assertThat(variation.evidence()).contains(Seen.BLACK_HOLDER);
        assertThat(variation.tally().programs()).isEqualTo(40);
    }

    @Test
    @Tag("long")
    void aBatchOfWhichNoSearchEndsIsInconclusive() {
        CheckResult result = batch(Strand.WRITES, DIJKSTRA, MemoryModel.SC).run(1, states -> {});

        assertThat(result.summary()).isEqualTo("inconclusive: no program was searched to its end");
    }
}
