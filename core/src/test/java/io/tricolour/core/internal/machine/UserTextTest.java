package io.tricolour.core.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"64m", "64MB", "64MiB", "65536k", "0.0625g", "67108864", " 64 M "})
    void sizesAreReadAsPeopleWriteThem(String text) {
        assertThat(ByteSize.parse(text)).isEqualTo(64L << 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m", "-1m", "64x", "1,5g", "9999999999999999999t"})
    void otherTextIsNoSize(String text) {
        assertThatThrownBy(() -> ByteSize.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'" + text + "'");
    }

    @Test
    void sizesArePrintedInTheLargestUnit() {
        assertThat(List.of(24L, 64L << 20, 3L << 29).stream().map(ByteSize::format))
                .containsExactly("24 bytes", "64 MB", "1.5 GB");
    }

    @Test
    void aMistypedNameGetsTheNearestOrTheChoices() {
        List<String> known = List.of("baker", "dijkstra");
        assertThat(Spelling.unknown("collector", "Dijksrta", known)).endsWith("did you mean 'dijkstra'?");
        assertThat(Spelling.unknown("collector", "zzzzzzzzz", known)).endsWith("choose from baker, dijkstra");
    }

    @Test
    void wrongSettingsAreBadInput() {
        assertThatThrownBy(() -> Heap.builder("none").option("bufer", "1k").build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("did you mean 'buffer'");
        assertThatThrownBy(() -> Heap.builder("none").bytes(9L << 30).build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("8 GB");
        assertThatThrownBy(() -> Heap.builder("none").mutators(0).build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mutators");
    }
}
