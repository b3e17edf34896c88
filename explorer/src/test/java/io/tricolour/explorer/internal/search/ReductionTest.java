package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the reductions against a search that has none. */
@Tag("long")
class ReductionTest {
    private static final int SEEDS = Integer.getInteger("tricolour.reduction.seeds", 150);
    private static final long NO_TWINS = Long.MAX_VALUE;
    private static final long TWINS_AT_ONCE = 0;
    private static final Sharing SHARED_AT_ONCE = new Sharing(0, 0, () -> 3);
    private static final int UNUSED_WORD = 3;
    private static final List<Way> WAYS = List.of(
            new Way(NO_TWINS, Sharing.USUAL),
            new Way(NO_TWINS, SHARED_AT_ONCE),
            new Way(TWINS_AT_ONCE, SHARED_AT_ONCE));

    private record Way(long statesBeforeMerging, Sharing sharing) {
        Result search(Subject subject, Settings settings) {
            return new Explorer(subject, settings, statesBeforeMerging, sharing).search(null);
        }
    }

    @ParameterizedTest
    @EnumSource(MemoryModel.class)
    void randomScenariosHaveTheSameOutcomesAndShowTheVerifierTheSame(MemoryModel memory) {
        compareSeeds(RacingCode::randomScenario, IntStream.range(0, seeds(memory)), memory);
    }

    @ParameterizedTest
    @EnumSource(MemoryModel.class)
    void anyProgramOfRandomOperationsShowsTheVerifierTheSame(MemoryModel memory) {
        compareSeeds(RacingCode::randomOperations, IntStream.range(0, seeds(memory) / 3), memory);
    }

    @Test
    void randomOrderingsHaveTheSameOutcomesUnderArm() {
        compareSeeds(RacingCode::randomOrderings, IntStream.range(0, SEEDS / 3), MemoryModel.ARM);
    }

    @Test
    void randomRingsHaveTheSameOutcomesUnderArm() {
        compareSeeds(RacingCode::randomRing, IntStream.range(0, SEEDS / 5), MemoryModel.ARM);
    }

    @Test
    void aSeedThatNeedsAPrefixTakenAgainOnceItsStoreRaces() {
        compareSeeds(RacingCode::randomScenario, IntStream.of(237), MemoryModel.TSO);
    }

    @Test
    void aSeedThatNeedsAPoolExpandedAgainForOneMember() {
        compareSeeds(RacingCode::randomOperations, IntStream.of(322), MemoryModel.SC);
    }

    /** The reader gets to the second word only after the flag is up, so the two never stand side by side. */
    @Test
    void aRaceThatShowsOnlyAfterItsStepWasTaken() {
        Code writer = (memory, spare, digits) -> {
            memory.storeRelease(spare, 1);
            memory.storeRelease(spare + 1, 1);
            return 0;
        };
        Code reader = (memory, spare, digits) -> memory.loadAcquire(spare) == 0 ? 2 : memory.loadAcquire(spare + 1);

        agree(RacingCode.of(UNUSED_WORD, List.of(writer), reader).subject(), Settings.of(MemoryModel.SC), Verdict.SAFE);
    }

    /** The store is seen to race only when it is too late to overtake it, so earlier states must be expanded again. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aStoreThatIsOvertakenBeforeItIsKnownToRace(int watchedWord) {
        Code overtaken = (memory, spare, digits) -> {
            memory.storeRelease(spare, 1);
            return memory.loadAcquire(spare + 1);
        };
        Code fenced = (memory, spare, digits) -> {
            memory.storeVolatile(spare + 1, 1);
            memory.storeVolatile(spare + 2, 1);
            memory.storeVolatile(spare + 2, 2);
            return memory.loadAcquire(spare);
        };

        agree(
                RacingCode.of(watchedWord, List.of(overtaken), fenced).subject(),
                Settings.of(MemoryModel.TSO),
                Verdict.SAFE);
    }

    /** The first value seems dead until the flag is seen, which is too many steps away for a random walk. */
    @Test
    void twinsThatComeApartLate() {
        List<Code> slow = new ArrayList<>(List.of(storing(0, 1), storing(1, 2)));
        slow.addAll(Collections.nCopies(40, storing(UNUSED_WORD, 0)));
        slow.add(storing(1, 1));
        Code forgetful = (memory, spare, digits) -> {
            long first = memory.loadAcquire(spare);
            return memory.loadAcquire(spare + 1) == 1 ? first : 2;
        };

        agree(RacingCode.of(UNUSED_WORD, slow, forgetful).subject(), Settings.of(MemoryModel.SC), Verdict.SAFE);
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra, newborn, SC, SAFE",
        "dijkstra, store-while-scanning, TSO, SAFE",
        "dijkstra:store-then-shade, hide-behind-black, SC, VIOLATED",
        "dijkstra:allocate-white, newborn, SC, VIOLATED",
        "dijkstra-classic, hide-in-local, SC, SAFE",
        "dijkstra-classic:shade-first, hide-by-copy, SC, VIOLATED",
        "dijkstra-classic:no-fence, hide-by-copy, SC, SAFE",
        "dijkstra-classic:no-fence, hide-by-copy, TSO, VIOLATED",
        "baker, cas-on-moved, SC, SAFE",
        "baker:heal-without-cas, store-while-scanning, SC, VIOLATED",
        "cheney, cas-on-moved, SC, SAFE",
        "none, hand-over, TSO, SAFE",
        "none, hand-over, ARM, SAFE"
    })
    void realCollectorsGetTheSameVerdictsAndOutcomes(
            String collector, String scenario, MemoryModel memory, Verdict verdict) {
        agree(Subjects.builtIn(collector, scenario), Settings.of(memory), verdict);
    }

    @ParameterizedTest
    @CsvSource({"dijkstra-classic, 1, -1, SAFE", "dijkstra-classic:no-barrier, 1, 2, VIOLATED"})
    void anyProgramGetsTheSameVerdict(String collector, int objects, int operations, Verdict verdict) {
        AnyProgram size = new AnyProgram(objects, 1, 1, operations, AnyProgram.UNBOUNDED);
        agree(Subject.of(Subjects.collector(collector), Map.of(), size), Settings.of(MemoryModel.SC), verdict);
    }

    /** With no reduction, late stores multiply the states. */
    private static int seeds(MemoryModel memory) {
        return memory == MemoryModel.ARM ? SEEDS / 5 : SEEDS;
    }

    private static Code storing(int word, long value) {
        return (memory, spare, digits) -> {
            memory.storeRelease(spare + word, value);
            return digits;
        };
    }

    private static void compareSeeds(LongFunction<RacingCode> generator, IntStream seeds, MemoryModel memory) {
        Settings settings = Settings.of(memory);
        for (int seed : seeds.toArray()) {
            RacingCode unreduced = generator.apply(seed);
            PlainSearch plain = new PlainSearch(unreduced.subject(), settings);
            assertThat(plain.failures).isEmpty();
            for (Way way : WAYS) {
                RacingCode code = generator.apply(seed);
                Result result = way.search(code.subject(), settings);

                assertThat(result.verdict()).as("seed %d", seed).isEqualTo(Verdict.SAFE);
                assertThat(Set.copyOf(result.outcomes())).as("seed %d", seed).isEqualTo(plain.outcomes);
                assertThat(code.sights).as("seed %d", seed).containsAll(unreduced.sights);
                if (way.statesBeforeMerging == NO_TWINS) {
                    // Merged nodes that come apart have shown it states that are not real, before the search started
                    // again.
                    assertThat(code.sights).as("seed %d", seed).isEqualTo(unreduced.sights);
                }
            }
        }
    }

    private static void agree(Subject subject, Settings settings, Verdict verdict) {
        PlainSearch plain = new PlainSearch(subject, settings);
        assertThat(plain.failures.isEmpty()).isEqualTo(verdict == Verdict.SAFE);
        for (Way way : WAYS) {
            Result result = way.search(subject, settings);

            assertThat(result.verdict()).isEqualTo(verdict);
            assertThat(result.states()).isLessThan(plain.states());
            if (verdict == Verdict.SAFE) {
                assertThat(Set.copyOf(result.outcomes())).isEqualTo(plain.outcomes);
            } else {
                assertThat(result.failure().label()).isIn(plain.failures);
            }
        }
    }
}
