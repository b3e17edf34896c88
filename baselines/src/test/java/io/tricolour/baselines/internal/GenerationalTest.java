package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.CycleKind;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerationalTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void tenuresAtTheChosenSurvival(int survivals) {
        try (Heap heap = Heaps.verified("generational tenure-after=" + survivals, 2048);
                Mutator mutator = heap.attach()) {
            Heaps.labelled(mutator, 0, 0, 5, 1);
            for (int cycle = 1; cycle <= 10; cycle++) {
                Heaps.fillOnce(heap, mutator);
                assertThat(Heaps.counter(heap, Counters.WORDS_PROMOTED)).isEqualTo(cycle < survivals ? 0 : 5);
            }
            assertThat(heap.statistics().counters())
                    .containsEntry(HeapStatistics.WORDS_COPIED, 5L * survivals)
                    .containsEntry(CycleKind.MINOR.counter(), 10L)
                    .containsEntry(CycleKind.FULL.counter(), 0L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"store", "cas", "swap", "copy"})
    void everyKindOfStoreIsRemembered(String kind) {
        try (Heap heap = Heaps.verified("generational tenure-after=3", 2048);
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 1, 0);
            heap.collect();
            Heaps.labelled(mutator, 1, 1, 3, 7);
            mutator.store(1, 0, 1);
            switch (kind) {
                case "store" -> mutator.store(0, 0, 1);
                case "cas" ->
                    assertThat(mutator.compareAndSet(0, 0, Mutator.NULL, 1)).isTrue();
                case "swap" -> mutator.swap(2, 0, 0, 1);
                default -> mutator.copy(0, 0, 1, 0, 1);
            }
            mutator.move(1, Mutator.NULL);
            for (int cycle = 0; cycle < 4; cycle++) {
                Heaps.fillOnce(heap, mutator);
            }
            mutator.load(1, 0, 0);
            assertThat(mutator.readData(1, 0)).isEqualTo(7);
            assertThat(Heaps.counter(heap, HeapStatistics.BARRIER_SLOW_PATHS)).isEqualTo(1);
        }
    }

    @Test
    void collectsTheOldGenerationOnceItIsFull() {
        try (Heap heap = Heaps.verified("generational", 2048);
                Mutator mutator = heap.attach()) {
            for (int list = 0; list < 10; list++) {
                mutator.move(0, Mutator.NULL);
                Heaps.prepend(mutator, 500);
            }
            assertThat(Heaps.counter(heap, CycleKind.FULL.counter())).isPositive();
            assertThat(heap.census().reachableObjects()).isEqualTo(500);
        }
    }
}
