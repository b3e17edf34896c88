package io.tricolour.dashboards.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.dashboards.internal.result.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumUtilisationTest {
    private static Span pause(long start, long end) {
        return new Span(start, end, end - start, 1, end - start, 0, 0);
    }

    /** In 100: paused over 10-14, 16-20 and 50-56. */
    @ParameterizedTest
    @CsvSource({"5, 0", "6, 0", "8, 0.25", "10, 0.2", "20, 0.6", "40, 0.75", "50, 0.72", "100, 0.86"})
    void matchesATimelineWorkedOutByHand(long window, double expected) {
        List<Span> pauses = List.of(pause(10, 14), pause(16, 20), pause(50, 56));

        assertThat(new MinimumUtilisation(pauses, 100).at(window)).isEqualTo(expected);
    }

    @Test
    void countsPausesAtTheVeryEdges() {
        assertThat(new MinimumUtilisation(List.of(pause(0, 5)), 100).at(10)).isEqualTo(0.5);
        assertThat(new MinimumUtilisation(List.of(pause(95, 100)), 100).at(10)).isEqualTo(0.5);
    }

    @Test
    void goesFromTenMicrosecondsToASecondButNotBeyondTheRun() {
        List<Measurement.Utilisation> all = new MinimumUtilisation(List.of(), 60_000_000_000L).curve();

        assertThat(all)
                .hasSize(16)
                .startsWith(new Measurement.Utilisation(10, 1))
                .endsWith(new Measurement.Utilisation(1e6, 1));
        assertThat(new MinimumUtilisation(List.of(), 99_999).curve())
                .extracting(Measurement.Utilisation::windowMicros)
                .containsExactly(10.0, 20.0, 50.0);
    }

    @Property(tries = 300, seed = "1")
    void equalsTryingEveryWindowAndIsNeverRaisedByMerging(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 200) int window,
            @ForAll @IntRange(min = 1, max = 60) int grain) {
        Random random = new Random(seed);
        boolean[] paused = new boolean[200];
        List<Span> pauses = new ArrayList<>();
        for (int start = random.nextInt(20); start < paused.length; ) {
            int end = Math.min(paused.length, start + random.nextInt(8));
            Arrays.fill(paused, start, end, true);
            pauses.add(pause(start, end));
            start = end + random.nextInt(15);
        }
        long leastFree = IntStream.rangeClosed(0, paused.length - window)
                .mapToLong(from -> IntStream.range(from, from + window)
                        .filter(at -> !paused[at])
                        .count())
                .min()
                .orElseThrow();
        double expected = (double) leastFree / window;

        assertThat(new MinimumUtilisation(pauses, paused.length).at(window)).isEqualTo(expected);
        assertThat(new MinimumUtilisation(Span.coarsen(pauses, grain), paused.length).at(window))
                .isLessThanOrEqualTo(expected);
    }
}
