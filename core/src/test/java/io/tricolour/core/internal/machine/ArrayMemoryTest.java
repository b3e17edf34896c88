package io.tricolour.core.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayMemoryTest {
    private static final int WORDS = 12;

    // The explorer has a memory of its own, so it never runs the short cut for small copies.
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void copiesAsTheJdkDoesAtEveryOverlap(int count) {
        for (int from = 0; from + count <= WORDS; from++) {
            for (int to = 0; to + count <= WORDS; to++) {
                long[] expected = LongStream.rangeClosed(1, WORDS).toArray();
                long[] words = expected.clone();
                System.arraycopy(expected, from, expected, to, count);

                new ArrayMemory(words).copy(from, to, count);

                assertThat(words).as("from %d to %d", from, to).containsExactly(expected);
            }
        }
    }
}
