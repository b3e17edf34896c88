package io.tricolour.support.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 23, 40})
    void thePartsAreEvenAndCoverEachTestOnce(int count) {
        List<Integer> tests = IntStream.range(0, 23).boxed().toList();
        List<Integer> covered = new ArrayList<>();
        for (int index = 1; index <= count; index++) {
            List<Integer> part = Shard.parse(index + "/" + count).select(tests);
            assertThat(part.size()).isBetween(23 / count, 23 / count + 1);
            covered.addAll(part);
        }
        assertThat(covered).containsExactlyInAnyOrderElementsOf(tests);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/4", "5/4", "1/0", "-1/4", "2", "a/b", "1/2/3", "1/99999999999"})
    void aShardThatDoesNotExistIsBadInput(String text) {
        assertThatThrownBy(() -> Shard.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(text);
    }
}
