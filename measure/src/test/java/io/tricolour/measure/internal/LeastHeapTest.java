package io.tricolour.measure.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastHeapTest {
    /** A trial that fits sees this share of the peak. */
    @ParameterizedTest
    @CsvSource({"16, 0", "27000, 1", "27000, 0.5", "16000000, 0.99", "5000000000, 0"})
    void itEndsWithinTwoPercentAboveTheLeast(long least, double seen) {
        long found = LeastHeap.bisect(1 << 20, bytes -> new Trial(bytes >= least, (long) (seen * least)));

        assertThat(found).isBetween(least, (long) (1.02 * least));
    }

    @Test
    void steadyWorkTakesOneTightTrial() {
        List<Long> tried = new ArrayList<>();
        LeastHeap.bisect(2_000_000, bytes -> new Trial(tried.add(bytes) && bytes > 1_000_000, 1_000_000));

        assertThat(tried).hasSize(2);
    }

    @Test
    void workThatNeverFitsHasNone() {
        assertThatThrownBy(() -> LeastHeap.bisect(1 << 20, bytes -> new Trial(false, 0)))
                .hasMessageContaining("8 GB");
    }
}
