package io.tricolour.baselines.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.Header;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({"0,0", "1,2", "2147483647,0", "0,2147483647", "2147483647,2147483647", "1073741841,16"})
    void aNoteHoldsAnyTwoAddresses(int high, int low) {
        long note = Note.of(high, low);
        assertThat(List.of(Note.high(note), Note.low(note))).containsExactly(high, low);
        assertThat(Gap.is(note) || Header.isObject(note)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 1 << 30})
    void aGapSpansUpToTheLargestHeap(int words) {
        long gap = Gap.of(words, 45);
        assertThat(List.of(Gap.words(gap), Gap.rank(gap))).containsExactly(words, 45);
        assertThat(Gap.is(gap)).isTrue();
    }
}
