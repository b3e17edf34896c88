package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WildernessTest {
    private static final int HEAP_WORDS = 1 << 17;
    private static final int LARGE_WORDS = 3000;

    @ParameterizedTest
    @ValueSource(strings = {"mark-sweep", "mark-sweep buffer=0", "baker-lists"})
    void scatteredSurvivorsLeaveRoomForALargeObject(String collector) {
        try (Heap heap = Heaps.verified(collector, HEAP_WORDS);
                Mutator mutator = heap.attach()) {
            for (int survivor = 0; survivor < 4000; survivor++) {
                if (survivor % 150 == 0) {
                    mutator.allocate(2, 0, LARGE_WORDS);
                }
                Heaps.prepend(mutator, 1);
                for (int dead = 0; dead < 20; dead++) {
                    mutator.allocate(3, 0, 9);
                }
            }
            assertThat(heap.statistics().collections()).isBetween(5L, 12L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mark-sweep", "mark-sweep buffer=0", "baker-lists"})
    void smallObjectsCanStillFillTheWholeHeap(String collector) {
        try (Heap heap = Heaps.verified(collector, HEAP_WORDS);
                Mutator mutator = heap.attach()) {
            mutator.allocate(2, 0, 8 * LARGE_WORDS);
            mutator.move(2, Mutator.NULL);
            int nodes = HEAP_WORDS / (collector.equals("baker-lists") ? 4 : 2) - 16;

            Heaps.prepend(mutator, nodes);

            assertThat(heap.census().heldObjects()).isEqualTo(nodes);
        }
    }
}
