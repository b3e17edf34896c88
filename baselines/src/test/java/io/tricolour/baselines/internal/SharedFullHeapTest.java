package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A refusal in a heap that another mutator fills, and may leave at any moment. */
@Timeout(60)
class SharedFullHeapTest implements HeapListener {
    private static final int HEAP_WORDS = 1 << 16;
    private static final int OVER_HALF = HEAP_WORDS * 3 / 5;

    private final ExecutorService otherThread = Executors.newSingleThreadExecutor();
    private boolean cycleHasEnded;
    private Runnable afterCollection = () -> {};

    @AfterEach
    void endOtherThread() {
        otherThread.shutdown();
    }

    @Override
    public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        cycleHasEnded = true;
    }

    /** The first volatile store after a cycle lets the threads go on. */
    private Memory watching(Memory bare) {
        return new ForwardingMemory(bare) {
            @Override
            public void storeVolatile(int address, long value) {
                super.storeVolatile(address, value);
                if (cycleHasEnded) {
                    cycleHasEnded = false;
                    afterCollection.run();
                }
            }
        };
    }

    private Heap newHeap() {
        return Heap.builder("mark-compact")
                .bytes(8L * HEAP_WORDS)
                .mutators(2)
                .memory(this::watching)
                .listener(this)
                .build();
    }

    private Mutator parkedWithOverHalfOf(Heap heap) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            Mutator other = heap.attach();
                            other.allocate(0, 0, OVER_HALF - 1);
                            other.park();
                            return other;
                        },
                        otherThread)
                .join();
    }

    @Test
    void itCountsWhatTheOtherHolds() {
        try (Heap heap = newHeap();
                Mutator mutator = heap.attach()) {
            parkedWithOverHalfOf(heap);

            HeapExhaustedException refusal =
                    catchThrowableOfType(HeapExhaustedException.class, () -> mutator.allocate(0, 0, OVER_HALF));

            assertThat(refusal.liveBytes()).isEqualTo(8L * OVER_HALF);
        }
    }

    @Test
    void thereIsNoneIfTheOtherLeftAfterTheCollection() {
        try (Heap heap = newHeap();
                Mutator mutator = heap.attach()) {
            Mutator other = parkedWithOverHalfOf(heap);
            afterCollection =
                    () -> CompletableFuture.runAsync(other::close, otherThread).join();

            mutator.allocate(0, 0, OVER_HALF);

            assertThat(mutator.dataWords(0)).isEqualTo(OVER_HALF);
        }
    }
}
