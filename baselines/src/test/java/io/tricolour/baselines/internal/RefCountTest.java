package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefCountTest {
    @Test
    void freesAtOnceAndReportsThatAsAPause() {
        List<Long> pauses = new ArrayList<>();
        HeapListener listener = new HeapListener() {
            @Override
            public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
                pauses.add(work);
            }
        };
        try (Heap heap = Heaps.builder("refcount", 4096)
                        .verify(true)
                        .listener(listener)
                        .build();
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 1000);
            mutator.move(0, Mutator.NULL);
            assertThat(heap.statistics().usedBytes()).isZero();
            assertThat(heap.statistics().collections()).isZero();
            assertThat(pauses).hasSize(1).allMatch(work -> work >= 1000);
        }
    }

    @ParameterizedTest
    @CsvSource({"leak,2", "trace,0"})
    void onlyTheBackupTraceFreesACycle(String cycles, int left) {
        try (Heap heap = Heaps.verified("refcount cycles=" + cycles, 4096);
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 2, 0);
            mutator.store(0, 0, 0);
            mutator.allocate(1, 0, 0);
            mutator.store(0, 1, 1);
            mutator.move(0, Mutator.NULL);
            heap.collect();
            // What the cycle referred to now dies by its count alone.
            mutator.move(1, Mutator.NULL);
            assertThat(heap.census().heldObjects()).isEqualTo(left);
        }
    }
}
