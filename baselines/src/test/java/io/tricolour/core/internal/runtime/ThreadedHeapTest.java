package io.tricolour.core.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ThreadedHeapTest {
    private static Heap newHeap() {
        return Heap.builder("cheney").bytes(1 << 20).mutators(2).build();
    }

    @Test
    void aThreadThatDiesAttachedIsReportedAndNotWaitedFor() throws InterruptedException {
        try (Heap heap = newHeap()) {
            Thread careless = new Thread(heap::attach, "careless");
            careless.start();
            careless.join();
            assertThatThrownBy(heap::collect).hasMessage("thread 'careless' ended without closing its mutator");
        }
    }

    @Test
    void abortEndsAMutatorThatNeverWaits() throws InterruptedException {
        try (Heap heap = newHeap()) {
            CountDownLatch attached = new CountDownLatch(1);
            CompletableFuture<Void> spinner = CompletableFuture.runAsync(() -> {
                try (Mutator mutator = heap.attach()) {
                    attached.countDown();
                    while (mutator.isNull(0)) {
                        Thread.onSpinWait();
                    }
                }
            });
            attached.await();
            RuntimeException cause = new RuntimeException("enough");
            heap.abort(cause);
            assertThatThrownBy(spinner::join).cause().isSameAs(cause);
        }
    }

    @Test
    void aThreadRunsOneMutatorAtATimeAndMayCloseAParkedOne() {
        try (Heap heap = newHeap()) {
            Mutator first = heap.attach();
            first.allocate(0, 0, 1);
            assertThatThrownBy(heap::attach).hasMessageContaining("already has a running mutator");
            first.park();
            try (Mutator second = heap.attach()) {
                second.allocate(0, 0, 2);
                assertThat(heap.census().reachableObjects()).isEqualTo(2);
                first.close();
                assertThat(heap.census().reachableObjects()).isEqualTo(1);
                assertThat(second.dataWords(0)).isEqualTo(2);
            }
        }
    }

    @Test
    void countsOutliveTheMutatorThatMadeThem() {
        try (Heap heap = newHeap()) {
            for (int i = 0; i < 5; i++) {
                try (Mutator mutator = heap.attach()) {
                    assertThat(mutator.isNull(0)).isTrue();
                    mutator.allocate(0, 1, 2);
                }
            }
            assertThat(heap.statistics().allocatedObjects()).isEqualTo(5);
            assertThat(heap.statistics().allocatedBytes()).isEqualTo(5 * 32);
        }
    }
}
