package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeepStructureTest {
    private static final int NODES = 10_000_000;

    @ParameterizedTest
    @CsvSource({
        "mark-sweep,2",
        "mark-sweep marker=parent-pointer,3",
        "mark-sweep marker=pointer-reversal,2",
        "mark-sweep marker=oberon,3",
        "baker-lists,4",
        "mark-compact,2",
        "cheney,4",
        "cheney order=stackless,4",
        "cheney order=moon,4",
        "cheney order=hierarchical,4",
        "lang-dupont,3",
        "generational,4",
        "refcount cycles=trace,3"
    })
    @Tag("long")
    void keepsAndThenFreesAListOfTenMillion(String setting, int wordsPerNode) {
        try (Heap heap = Heaps.builder(setting, (long) wordsPerNode * NODES + 1024)
                        .build();
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, NODES);
            heap.collect();
            int length = 0;
            for (mutator.move(1, 0); !mutator.isNull(1); mutator.load(1, 1, 0)) {
                length++;
            }
            assertThat(length).isEqualTo(NODES);
            mutator.move(0, Mutator.NULL);
            heap.collect();
            assertThat(heap.statistics().usedBytes()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"mark-sweep,marker=recursive", "cheney,order=depth-first"})
    void recursionSaysWhenAStructureIsTooDeep(String collector, String option) {
        try (Heap heap = Heaps.verified(collector + " depth=50 " + option, 4096);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 50);
            heap.collect();
            Heaps.prepend(mutator, 2);
            assertThatThrownBy(heap::collect)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("too deep for " + option)
                    .hasMessageContaining("more than 50 nested calls");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mark-sweep", "mark-compact", "lang-dupont", "generational", "cheney large=16"})
    void aFullMarkStackLosesNothing(String setting) {
        int width = 3000;
        try (Heap heap = Heaps.verified(setting, 1 << 16);
                Mutator mutator = heap.attach()) {
            mutator.allocate(2, width, 0);
            for (int field = 0; field < width; field++) {
                mutator.move(0, Mutator.NULL);
                Heaps.prepend(mutator, 2);
                mutator.store(2, field, 0);
            }
            for (int cycle = 0; cycle < 4; cycle++) {
                heap.collect();
                assertThat(heap.census().heldObjects()).isEqualTo(1 + 2 * width);
            }
        }
    }
}
