package io.tricolour.concurrent.internal.marksweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.CycleKind;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code assist=never} the collector asks only for minor cycles, and only when the heap is full. */
class StickyTest {
    private static final int HEAP_WORDS = 1 << 13;
    private static final int NODE_WORDS = 4;
    private static final int NODES_THAT_FIT = HEAP_WORDS / NODE_WORDS;
    private static final int LIST = 0;
    private static final int NEWBORN = 1;

    private static HeapBuilder builder() {
        return Heap.builder("sticky")
                .bytes((long) HEAP_WORDS * Long.BYTES)
                .option("assist", "never")
                .option("block", "1k");
    }

    private static Heap heap(boolean threaded) {
        return threaded ? builder().build() : builder().buildStepped(NODES_THAT_FIT, NODE_WORDS);
    }

    private static void grow(Mutator mutator, int nodes) {
        for (int node = 0; node < nodes; node++) {
            mutator.allocate(NEWBORN, 1, NODE_WORDS - 2);
            mutator.store(NEWBORN, 0, LIST);
            mutator.move(LIST, NEWBORN);
        }
    }

    private static void litter(Mutator mutator, int nodes) {
        for (int node = 0; node < nodes; node++) {
            mutator.allocate(NEWBORN, 1, NODE_WORDS - 2);
        }
    }

    private static long count(Heap heap, CycleKind kind) {
        return heap.statistics().counters().getOrDefault(kind.counter(), 0L);
    }

    @Test
    void aMinorCycleCostsLessThanTheOldObjectsOrTheDead() {
        try (Heap heap = heap(false);
                Mutator mutator = heap.attach()) {
            grow(mutator, NODES_THAT_FIT / 2);
            heap.collect();
            long before = heap.statistics().work();

            litter(mutator, 5 * NODES_THAT_FIT);

            assertThat(count(heap, CycleKind.FULL)).isEqualTo(1);
            assertThat(count(heap, CycleKind.MINOR)).isGreaterThanOrEqualTo(5);
            assertThat((heap.statistics().work() - before) / count(heap, CycleKind.MINOR))
                    .isLessThan(NODES_THAT_FIT / 2);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFullCycleFollowsAMinorOneThatMadeNoRoom(boolean threaded) {
        try (Heap heap = heap(threaded);
                Mutator mutator = heap.attach()) {
            grow(mutator, NODES_THAT_FIT * 3 / 4);
            heap.collect();
            mutator.move(LIST, Mutator.NULL);
            mutator.move(NEWBORN, Mutator.NULL);

            grow(mutator, NODES_THAT_FIT * 3 / 4);

            assertThat(count(heap, CycleKind.MINOR)).isPositive();
            heap.census();
            assertThat(count(heap, CycleKind.FULL)).isGreaterThan(1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyFullCyclesCountTowardsExhaustion(boolean threaded) {
        try (Heap heap = heap(threaded);
                Mutator mutator = heap.attach()) {
            assertThatThrownBy(() -> grow(mutator, NODES_THAT_FIT + 1)).isInstanceOf(HeapExhaustedException.class);

            assertThat(count(heap, CycleKind.MINOR)).isPositive();
            assertThat(count(heap, CycleKind.FULL)).isGreaterThanOrEqualTo(2);
        }
    }

    @Test
    void aListenerHearsTheKinds() {
        List<CycleKind> kinds = new CopyOnWriteArrayList<>();
        HeapListener listener = new HeapListener() {
            @Override
            public void cycle(CycleKind kind, long start, long end, long usedBefore, long usedAfter) {
                kinds.add(kind);
            }
        };
        try (Heap heap = builder().listener(listener).build();
                Mutator mutator = heap.attach()) {
            litter(mutator, NODES_THAT_FIT + 1);
            heap.collect();

            assertThat(kinds).startsWith(CycleKind.MINOR).contains(CycleKind.FULL);
        }
    }
}
