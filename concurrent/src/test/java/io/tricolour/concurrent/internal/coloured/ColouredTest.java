package io.tricolour.concurrent.internal.coloured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.SteppedHeap;
import org.junit.jupiter.api.Test;

class ColouredTest {
    private static final int HEAP_WORDS = 4096;
    private static final int NODE_WORDS = 4;
    private static final int HEAD = 0;
    private static final int NODE = 1;

    /** No cycle begins before the heap is full, and then every region is half live. */
    private static SteppedHeap heap() {
        return Heap.builder("coloured")
                .bytes(HEAP_WORDS * Long.BYTES)
                .option("region", "512")
                .option("sparse", "auto")
                .option("assist", "never")
                .buildStepped(1, NODE_WORDS);
    }

    private static void prependAmongGarbage(Mutator mutator, int number) {
        mutator.allocate(NODE, 1, NODE_WORDS - 2);
        mutator.allocate(NODE, 1, NODE_WORDS - 2);
        mutator.writeData(NODE, 0, number);
        mutator.store(NODE, 0, HEAD);
        mutator.move(HEAD, NODE);
    }

    private static void readBack(Mutator mutator, int nodes) {
        mutator.move(NODE, HEAD);
        for (int number = nodes - 1; number >= 0; number--) {
            assertThat(mutator.readData(NODE, 0)).isEqualTo(number);
            mutator.load(NODE, NODE, 0);
        }
        assertThat(mutator.isNull(NODE)).isTrue();
    }

    @Test
    void compactsWhenNoRegionIsFree() {
        SteppedHeap heap = heap();
        Mutator mutator = heap.attach();
        int[] nodes = {0};

        assertThatThrownBy(() -> {
                    for (; nodes[0] <= HEAP_WORDS; nodes[0]++) {
                        prependAmongGarbage(mutator, nodes[0]);
                    }
                })
                .isInstanceOf(HeapExhaustedException.class);

        assertThat(nodes[0] * NODE_WORDS).isGreaterThan(HEAP_WORDS * 95 / 100);
        heap.verify();
        readBack(mutator, nodes[0]);
    }

    @Test
    void aStaleReferenceFindsItsObjectAfterTheRegionIsReused() {
        SteppedHeap heap = heap();
        Mutator mutator = heap.attach();
        int nodes = 100;
        for (int number = 0; number < nodes; number++) {
            prependAmongGarbage(mutator, number);
        }
        heap.collect();
        for (int words = 0; words < HEAP_WORDS / 2; words += NODE_WORDS) {
            mutator.allocate(NODE, 0, NODE_WORDS - 1);
        }
        heap.verify();

        readBack(mutator, nodes);
        readBack(mutator, nodes);

        assertThat(heap.statistics().collections()).isOne();
        // Each link was stale, and is healed by its first load.
        assertThat(heap.statistics().counters()).containsEntry(HeapStatistics.BARRIER_SLOW_PATHS, nodes - 1L);
    }

    @Test
    void aRegionIsAPowerOfTwoThatFitsTheHeap() {
        assertThatThrownBy(() -> Heap.builder("coloured").option("region", "3k").build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("power of two");
        assertThatThrownBy(() -> Heap.builder("coloured")
                        .bytes(1 << 20)
                        .option("region", "2m")
                        .build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("smaller than one region");
    }
}
