package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScavengingTest {
    private static final String COLLECTOR = "cheney order=stackless closures=7:0+2/8:1/9:/6:1+50";
    private static final int FRAME = 10;

    /** Slots 0 and 1 hold closures of these codes over one frame, or with -1 the frame itself. Code 5 is unknown. */
    @ParameterizedTest
    @CsvSource({"7,7,YNYN", "7,8,YYYN", "8,7,YYYN", "9,9,NNNN", "6,9,NYNN", "7,5,YYYY", "7,-1,YYYY", "-1,7,YYYY"})
    void aFrameKeepsTheSlotsThatSomebodyCanRead(int first, int second, String kept) {
        try (Heap heap = Heaps.verified(COLLECTOR, 1024);
                Mutator mutator = heap.attach()) {
            mutator.allocate(FRAME, 4, 0);
            for (int slot = 0; slot < 4; slot++) {
                Heaps.tree(mutator, FRAME + 1, 1, 100 + slot);
                mutator.store(FRAME, slot, FRAME + 1);
            }
            close(mutator, 0, first);
            close(mutator, 1, second);
            mutator.move(FRAME, Mutator.NULL);
            mutator.move(FRAME + 1, Mutator.NULL);

            heap.collect();
            heap.collect();

            mutator.load(FRAME, first < 0 ? 1 : 0, 0);
            for (int slot = 0; slot < 4; slot++) {
                mutator.load(2, FRAME, slot);
                assertThat(mutator.isNull(2) ? 0 : mutator.readData(2, 0))
                        .isEqualTo(kept.charAt(slot) == 'Y' ? 100 + slot : 0);
            }
            assertThat(heap.census().heldObjects()).isEqualTo(heap.census().reachableObjects());
        }
    }

    @Test
    void aLongChainOfClosuresNeedsNoStack() {
        int links = 100_000;
        try (Heap heap = Heaps.builder(COLLECTOR, 16L * links).build();
                Mutator mutator = heap.attach()) {
            for (int link = 0; link < links; link++) {
                mutator.allocate(FRAME, 2, 0);
                mutator.store(FRAME, 1, 0);
                close(mutator, 0, 8);
            }
            mutator.move(FRAME, Mutator.NULL);

            heap.collect();

            assertThat(heap.census().reachableObjects()).isEqualTo(2L * links);
        }
    }

    private static void close(Mutator mutator, int into, int code) {
        if (code < 0) {
            mutator.move(into, FRAME);
        } else {
            Heaps.labelled(mutator, into, 1, 3, code);
            mutator.store(into, 0, FRAME);
        }
    }
}
