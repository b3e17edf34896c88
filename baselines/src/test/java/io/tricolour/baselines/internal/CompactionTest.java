package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CompactionTest {
    @Test
    void slidingKeepsAllocationOrderAndLeavesNoGaps() {
        Random random = new Random(2);
        try (Heap heap = Heaps.verified("mark-compact", 1 << 14);
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 100, 0);
            for (int label = 1; label <= 3000; label++) {
                Heaps.labelled(mutator, 1, 0, 2 + random.nextInt(100), label);
                mutator.store(0, random.nextInt(100), 1);
            }
            heap.collect();
            assertThat(List.copyOf(Heaps.labels(heap).values())).hasSize(101).isSorted();
            assertThat(heap.statistics().usedBytes()).isEqualTo(heap.census().reachableBytes());
        }
    }

    @Test
    void langDupontCopiesOneSegmentInEachCycle() {
        try (Heap heap = Heaps.verified("lang-dupont segments=4", 4 * 100);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 150);
            for (int cycle = 1; cycle <= 6; cycle++) {
                heap.collect();
                assertThat(Heaps.counter(heap, Counters.OBJECTS_COPIED)).isEqualTo(cycle * 50L);
                assertThat(Heaps.counter(heap, Counters.OBJECTS_MARKED)).isEqualTo(cycle * 100L);
            }
        }
    }

    @Test
    void langDupontRotatesUntilAFragmentedSegmentHasRoom() {
        try (Heap heap = Heaps.verified("lang-dupont segments=4", 4 * 100);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 100);
            for (int pair = 0; pair < 25; pair++) {
                Heaps.prepend(mutator, 1);
                mutator.allocate(2, 0, 1);
            }
            mutator.move(2, Mutator.NULL);
            mutator.allocate(2, 0, 49);
            assertThat(heap.statistics().collections()).isEqualTo(3);
        }
    }
}
