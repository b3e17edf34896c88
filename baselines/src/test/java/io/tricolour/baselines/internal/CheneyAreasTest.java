package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.baselines.internal.cheney.CheneyType;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheneyAreasTest {
    @Test
    void largeObjectStaysPutAndKeepsItsChildren() {
        try (Heap heap = Heaps.verified("cheney large=512", 4096);
                Mutator mutator = heap.attach()) {
            Heaps.labelled(mutator, 0, 1, 64, 1);
            Heaps.labelled(mutator, 1, 0, 63, 2);
            mutator.store(0, 0, 1);
            mutator.move(1, Mutator.NULL);
            int large = Heaps.addressOf(heap, 1);
            heap.collect();
            assertThat(Heaps.labels(heap)).containsEntry(large, 1L).containsValue(2L);
            assertThat(Heaps.counter(heap, HeapStatistics.WORDS_COPIED)).isEqualTo(63);
            mutator.move(0, Mutator.NULL);
            heap.collect();
            assertThat(Heaps.labels(heap)).isEmpty();
        }
    }

    @Test
    void largeObjectIsCopiedWhenItsAreaIsFull() {
        try (Heap heap = Heaps.verified("cheney large=512 large-area=800", 4096);
                Mutator mutator = heap.attach()) {
            Heaps.labelled(mutator, 0, 0, 64, 1);
            Heaps.labelled(mutator, 1, 0, 70, 2);
            heap.collect();
            assertThat(Heaps.counter(heap, HeapStatistics.WORDS_COPIED)).isEqualTo(70);
        }
    }

    @Test
    void immortalObjectIsScannedAndNeverMoved() {
        try (Heap heap = Heaps.verified("cheney immortal-after=3", 4096);
                Mutator mutator = heap.attach()) {
            Heaps.labelled(mutator, 0, 1, 4, 1);
            for (int cycle = 0; cycle < 5; cycle++) {
                Heaps.fillOnce(heap, mutator);
            }
            assertThat(Heaps.counter(heap, HeapStatistics.WORDS_COPIED)).isEqualTo(3 * 4);
            int address = Heaps.addressOf(heap, 1);
            heap.collect();
            Heaps.labelled(mutator, 1, 0, 4, 2);
            mutator.store(0, 0, 1);
            mutator.move(0, Mutator.NULL);
            mutator.move(1, Mutator.NULL);
            Heaps.fillOnce(heap, mutator);
            assertThat(Heaps.labels(heap)).containsEntry(address, 1L).containsValue(2L);
            heap.collect();
            assertThat(Heaps.labels(heap)).isEmpty();
        }
    }

    @Test
    void aDeadImmortalCannotExhaustTheHeap() {
        try (Heap heap = Heaps.verified("cheney immortal-after=1", 4096);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 1200);
            mutator.move(0, Mutator.NULL);
            mutator.allocate(0, 0, 1500);
            assertThat(heap.census().heldObjects()).isEqualTo(1);
        }
    }

    @Test
    void advisorLimitsEachSemispace() {
        List<Integer> reported = new ArrayList<>();
        CheneyType advised = new CheneyType((live, wanted) -> {
            reported.add(live);
            return live + 100;
        });
        try (Heap heap = Heap.builder(advised).bytes(1 << 20).build();
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 200);
            assertThat(reported).containsExactly(0, 100, 200, 300);
        }
    }
}
