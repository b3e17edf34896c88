package io.tricolour.hunt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.support.internal.results.Shard;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each theme brings about what it is for, within the rounds of a few seconds' hunt. */
class ThemeTest {
    private static final int ROUNDS = 20_000;
    private static final int HUGE_PAGE_WORDS = 1 << 18;

    @ParameterizedTest
    @ValueSource(ints = {64, 127, 256})
    void aFieldIsLeftAloneForExactlySoManyCycles(int cycles) {
        assertThat(trips(AgeTheme.class, (offset, since, stores) -> since == cycles))
                .isTrue();
    }

    @Test
    void theFieldsOnEitherSideOfTwoMegabytesAreWritten() {
        assertThat(trips(SizeTheme.class, (offset, since, stores) -> offset == HUGE_PAGE_WORDS))
                .isTrue();
        assertThat(trips(SizeTheme.class, (offset, since, stores) -> offset == HUGE_PAGE_WORDS - 1))
                .isTrue();
    }

    @Test
    void arraysWithMoreFieldsThanSixteenBitsCountAreNotRare() {
        long rounds = IntStream.rangeClosed(1, ROUNDS)
                .filter(number -> Theme.draw(new Chance(1, number)) instanceof SizeTheme size
                        && size.table().slabFields() > Character.MAX_VALUE)
                .count();

        assertThat(rounds).isGreaterThan(ROUNDS / 2000);
    }

    @Test
    void hundredsOfFieldsOfAnOldObjectAreWrittenBetweenTwoCycles() {
        assertThat(trips(OverflowTheme.class, (offset, since, stores) -> since > 0 && stores > 256))
                .isTrue();
    }

    @Test
    @Tag("long")
    void aFailureOnALargeHeapHasAStory() {
        Hunt hunt = new Hunt(new Tripwire((offset, since, stores) -> offset >= HUGE_PAGE_WORDS), null, Map.of(), 1);

        assertThat(hunt.run(ROUNDS, Shard.WHOLE, tally -> true).storyText(false))
                .contains("tripped");
    }

    private static boolean trips(Class<? extends Theme> theme, Tripwire.Situation situation) {
        Rounds rounds = new Rounds(new Tripwire(situation), Map.of());
        return IntStream.rangeClosed(1, ROUNDS)
                .filter(number -> theme.isInstance(Theme.draw(new Chance(1, number))))
                .mapToObj(number ->
                        RandomRun.withRoom(rounds::draw, 1, number, false).failure())
                .anyMatch(failure -> failure != null && failure.message().contains("tripped"));
    }
}
