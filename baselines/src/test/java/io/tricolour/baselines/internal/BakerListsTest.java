package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import org.junit.jupiter.api.Test;

class BakerListsTest {
    @Test
    void workDependsOnNeitherTheHeapNorItsGarbage() {
        assertThat(workOfACycle(1 << 18, 20_000)).isEqualTo(workOfACycle(1 << 10, 0));
    }

    @Test
    void aLongDeadObjectNeverPassesForALiveOne() {
        try (Heap heap = Heaps.verified("baker-lists", 1024);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 256);
            mutator.move(0, Mutator.NULL);
            for (int cycle = 0; cycle < 16; cycle++) {
                heap.collect();
            }
            mutator.allocate(0, 0, 1022);
            assertThat(heap.statistics().collections()).isEqualTo(16);
        }
    }

    private static long workOfACycle(int heapWords, int garbage) {
        try (Heap heap = Heaps.verified("baker-lists", heapWords);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, garbage);
            mutator.move(0, Mutator.NULL);
            Heaps.prepend(mutator, 100);
            heap.collect();
            assertThat(heap.census().heldObjects()).isEqualTo(100);
            return heap.statistics().work();
        }
    }
}
