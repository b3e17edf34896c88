package io.tricolour.hunt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.results.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class HuntTest {
    private static final CollectorType DIJKSTRA = CollectorType.named("dijkstra");

    private static HuntResult hunt(CollectorType collector, long seed, long rounds, Shard shard) {
        return new Hunt(collector, null, Map.of(), seed).run(rounds, shard, tally -> true);
    }

    private static HuntResult hunt(CollectorType collector, long rounds) {
        return hunt(collector, 1, rounds, Shard.WHOLE);
    }

    @Test
    @Tag("long")
    void aHuntAlsoSearchesVariedPrograms() {
        HuntResult result = hunt(CollectorType.named("dijkstra"), 200);

        assertThat(result.varied().whole()).isPositive();
        assertThat(result.varied())
                .isEqualTo(hunt(CollectorType.named("dijkstra"), 200).varied());
    }

    @Test
    void aSearchThatFailsIsToldWithItsProgram() {
        Hunt hunt = new Hunt(Faults.resolve("dijkstra", "store-then-shade"), "store-then-shade", Map.of(), 1);
        SearchPool searches = new SearchPool(hunt, new long[] {1}, 1);
        while (searches.failure().isEmpty() && searches.searchNext()) {}

        HuntResult.Found found = searches.explain(searches.failure().orElseThrow());

        assertThat(found.story().invariant()).isEqualTo("no-black-to-white");
        assertThat(found.origin()).contains("Shrunk from", "thread first:");
    }

    static List<String> collectors() {
        return CollectorType.all().stream().map(CollectorType::name).toList();
    }

    @ParameterizedTest
    @MethodSource("collectors")
    @Tag("long")
    void aRightCollectorRaisesNoAlarm(String name) {
        HuntResult result = hunt(CollectorType.named(name), 40);

        assertThat(result.found()).as(result.storyText(false)).isNull();
        assertThat(result.tally().steps()).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra, no-barrier, no-black-to-white",
        "baker, no-read-barrier, to-space-only",
        // Only a step inside another's shows this one.
        "baker, forward-without-cas, one-copy"
    })
    void aFailureIsShrunkToAShortProgram(String collector, String fault, String invariant) {
        HuntResult result = hunt(Faults.resolve(collector, fault), 2000);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.found().story().invariant()).isEqualTo(invariant);
        assertThat(result.found().counterexample().toJson().get("source")).hasSizeLessThan(25);
    }

    @ParameterizedTest
    @EnumSource
    void aWrongWriteBreaksNoInvariantOfTheHeapAndIsFoundByReadingBack(Miswriter.Flaw flaw) {
        HuntResult result = hunt(new Miswriter(flaw), 200);

        assertThat(result.summary()).startsWith("forbidden-outcome").contains("with no collector");
    }

    @Test
    void anAccountOfTheHeapThatThrowsIsAFailure() {
        assertThat(hunt(new MiscountsReserve(), 5).summary())
                .startsWith("collector-exception")
                .contains("no reserve");
    }

    @Test
    void theSeedAloneDecidesTheRunAndShardsDivideIt() {
        HuntResult.Tally whole = hunt(DIJKSTRA, 7, 20, Shard.WHOLE).tally();
        long odd = hunt(DIJKSTRA, 7, 20, new Shard(1, 2)).tally().steps();
        long even = hunt(DIJKSTRA, 7, 20, new Shard(2, 2)).tally().steps();

        assertThat(hunt(DIJKSTRA, 7, 20, Shard.WHOLE).tally()).isEqualTo(whole);
        assertThat(odd + even).isEqualTo(whole.steps());
        assertThat(hunt(DIJKSTRA, 8, 20, Shard.WHOLE).tally()).isNotEqualTo(whole);
    }

    @Test
    @Tag("long")
    void theNumberOfThreadsChangesNoResult() {
        Hunt hunt = new Hunt(Faults.resolve("baker", "forward-without-cas"), null, Map.of(), 3);
        // How far a story is shrunk by the usual deadline depends on the host.
        Duration never = Duration.ofDays(1);
        HuntResult alone = hunt.run(2000, Shard.WHOLE, tally -> true, 1, never);
        HuntResult together = hunt.run(2000, Shard.WHOLE, tally -> true, 5, never);

        assertThat(alone.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(together.tally()).isEqualTo(alone.tally());
        assertThat(together.storyText(true)).isEqualTo(alone.storyText(true));
    }

    @Test
    void aFailureThatThereIsNoTimeToShrinkIsToldWhole() {
        Hunt hunt = new Hunt(Faults.resolve("dijkstra", "no-wait"), null, Map.of(), 1);
        HuntResult result = hunt.run(100, Shard.WHOLE, tally -> true, 1, Duration.ZERO);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.storyText(false)).containsPattern("shrunk from (\\d+) statements to \\1,");
    }

    /** The first never frees anything, and the second has an option that fixes its room. */
    @ParameterizedTest
    @CsvSource({"none", "cheney"})
    @Tag("long")
    void aRoundThatFillsItsHeapGetsMoreRoom(String collector) {
        assertThat(hunt(CollectorType.named(collector), 100).tally().full()).isZero();
    }

    @Test
    void aHuntOfNoRoundsIsInconclusive() {
        assertThat(hunt(DIJKSTRA, 1, 1, new Shard(2, 2)).summary()).isEqualTo("inconclusive: no round ran");
    }

    @Test
    void roundsVaryAllButWhatTheUserFixed() {
        Rounds rounds = new Rounds(DIJKSTRA, Map.of("slice", "5"));
        List<Rounds.Drawn> drawn = IntStream.range(0, 3000)
                .mapToObj(number -> rounds.draw(new Chance(1, number), 1))
                .toList();
        List<Round> machines = drawn.stream().map(Rounds.Drawn::round).toList();

        assertThat(machines).extracting(Round::threads).containsOnly(1, 2, 3, 4);
        assertThat(machines).extracting(Round::memory).containsOnly(MemoryModel.SC, MemoryModel.ARM);
        assertThat(machines).extracting(round -> round.options().get("slice")).containsOnly("5");
        assertThat(machines).extracting(round -> round.options().get("assist")).contains("always", "never", null);
        assertThat(drawn).anyMatch(one -> one.population().isCrowd());
    }
}
