package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets the room in a full heap, and what one that has none says. */
@Timeout(120)
class FullHeapTest {
    private static final int WORDS_IN_A_KB = 128;

    /** The most cycles that ended in one wait of mutator 0 for room. */
    private static final class CyclesInAPause implements HeapListener {
        private final Queue<Long> ends = new ConcurrentLinkedQueue<>();
        private final Thread own = Thread.currentThread();
        private final boolean concurrent;
        long most;

        CyclesInAPause(boolean concurrent) {
            this.concurrent = concurrent;
        }

        @Override
        public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
            // A thread that has lost its core can sit out any number of the collections that others lead.
            if (concurrent || Thread.currentThread() == own) {
                ends.add(endNanos);
            }
        }

        @Override
        public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
            if (mutator == 0 && kind.compareTo(PauseKind.STALL) >= 0) {
                most = Math.max(
                        most, ends.stream().filter(end -> end - startNanos >= 0).count());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra, 3400",
        "yuasa, 3400",
        "baker, 3400",
        "mark-sweep, 3400",
        "mark-compact, 3400",
        "baker-lists, 3400",
        "lang-dupont, 1000",
        "cheney, 1900",
        "generational, 1900"
    })
    void aBigAllocationGetsRoomWithinThreeCyclesAmongSmallOnes(String collector, int kilobytes) throws Exception {
        CyclesInAPause cycles =
                new CyclesInAPause(List.of("dijkstra", "yuasa", "baker").contains(collector));
        AtomicBoolean done = new AtomicBoolean();
        CountDownLatch midHeap = new CountDownLatch(2);
        try (Heap heap = Heap.builder(collector)
                        .bytes(4 << 20)
                        .mutators(3)
                        .listener(cycles)
                        .build();
                Mutator big = heap.attach()) {
            big.park();
            List<CompletableFuture<Void>> small = new ArrayList<>();
            for (int thread = 0; thread < 2; thread++) {
                small.add(CompletableFuture.runAsync(
                        () -> makeGarbage(heap, midHeap, done), task -> new Thread(task).start()));
            }
            midHeap.await();
            big.unpark();
            for (int i = 0; i < 10; i++) {
                big.allocate(0, 0, kilobytes * WORDS_IN_A_KB);
                big.move(0, Mutator.NULL);
            }
            big.park();
            done.set(true);
            small.forEach(CompletableFuture::join);
        }
        assertThat(cycles.most).isBetween(1L, 3L);
    }

    private static void makeGarbage(Heap heap, CountDownLatch midHeap, AtomicBoolean done) {
        try (Mutator mutator = heap.attach()) {
            for (int objects = 0; !done.get(); objects++) {
                mutator.allocate(0, 1, 2);
                if (objects == 25_000) {
                    midHeap.countDown();
                }
            }
        }
    }

    /** What a ration rests on: after a refusal, new objects go where they do not divide the heap. */
    @ParameterizedTest
    @ValueSource(strings = {"baker-lists", "mark-sweep"})
    void theNewestObjectMovesOutOfTheWayOfARefusedOne(String collector) {
        int heapWords = 1 << 19;
        try (Heap heap = Heap.builder(collector)
                        .bytes(8L * heapWords)
                        .mutators(1)
                        .build();
                Mutator mutator = heap.attach()) {
            Runnable big = () -> mutator.allocate(1, 0, heapWords * 3 / 4);
            IntStream.range(0, heapWords / 2 / 4).forEach(object -> mutator.allocate(0, 1, 1));
            assertThatThrownBy(big::run).hasMessageContaining("in fragments");

            mutator.allocate(0, 1, 1);
            big.run();
            assertThat(mutator.dataWords(1)).isEqualTo(heapWords * 3 / 4);
        }
    }

    /** Keeps objects of this size, in a list in slot 0, until one is refused. */
    private static HeapExhaustedException fill(Mutator mutator, int words) {
        return catchThrowableOfType(HeapExhaustedException.class, () -> {
            while (true) {
                mutator.allocate(1, 1, words - 2);
                mutator.store(1, 0, 0);
                mutator.move(0, 1);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 45, 87, 129, 257, 313, 520, 1030, 1793})
    void dijkstraLosesAtMostAnEighthToRounding(int words) {
        try (Heap heap = Heap.builder("dijkstra").bytes(4 << 20).mutators(1).build();
                Mutator mutator = heap.attach()) {
            HeapExhaustedException full = fill(mutator, words);

            assertThat(full.liveBytes()).isEqualTo(heap.census().reachableBytes());
            assertThat((double) full.liveBytes() / full.heapBytes()).isGreaterThan(0.87);
        }
    }

    @Test
    void aFragmentedHeapSaysSo() {
        try (Heap heap = Heap.builder("dijkstra").bytes(4 << 20).mutators(1).build();
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 64, 0);
            for (int i = 0; i < 64 * 24; i++) {
                mutator.allocate(1, 1, 300);
                mutator.store(1, 0, 2);
                mutator.move(2, 1);
                if (i % 24 == 0) {
                    mutator.allocate(1, 0, 301);
                    mutator.store(0, i / 24, 1);
                }
            }
            mutator.move(1, Mutator.NULL);
            mutator.move(2, Mutator.NULL);

            assertThatThrownBy(() -> mutator.allocate(1, 0, 1024 * WORDS_IN_A_KB))
                    .hasMessageContainingAll(
                            "151.5 KB live in a heap of 4 MB",
                            "3.8 MB is free but in fragments",
                            "is lost to rounding",
                            "a collector that compacts");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cheney, 10, 2 MB is the collector's reserve, needs no room to copy",
        "baker, 520, MB is lost to rounding, option block",
        "mark-compact, 10, 4 MB live, Try a larger heap"
    })
    void theGreatestLossComesWithItsRemedy(String collector, int words, String loss, String remedy) {
        try (Heap heap = Heap.builder(collector).bytes(4 << 20).mutators(1).build();
                Mutator mutator = heap.attach()) {
            assertThat(fill(mutator, words)).hasMessageContainingAll(loss, remedy);
        }
    }

    @ParameterizedTest
    @CsvSource({"generational, 2500, nursery, 256k", "lang-dupont, 1500, segments, 2"})
    void aHeapInPartsNamesTheOptionThatMakesRoom(String collector, int kilobytes, String option, String value) {
        try (Heap heap = Heap.builder(collector).bytes(4 << 20).mutators(1).build();
                Mutator mutator = heap.attach()) {
            assertThatThrownBy(() -> mutator.allocate(0, 0, kilobytes * WORDS_IN_A_KB))
                    .hasMessageEndingWith("for the option " + option);
        }
        try (Heap heap = Heap.builder(collector)
                        .bytes(4 << 20)
                        .option(option, value)
                        .mutators(1)
                        .build();
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 0, kilobytes * WORDS_IN_A_KB);
            assertThat(mutator.dataWords(0)).isEqualTo(kilobytes * WORDS_IN_A_KB);
        }
    }

    @Test
    void leakedCyclesAreCalledGarbage() {
        try (Heap heap = Heap.builder("refcount").bytes(1 << 20).mutators(1).build();
                Mutator mutator = heap.attach()) {
            assertThatThrownBy(() -> {
                        while (true) {
                            mutator.allocate(0, 1, 20);
                            mutator.store(0, 0, 0);
                        }
                    })
                    .hasMessageContainingAll("is garbage that is never freed", "cycles=trace");
        }
    }
}
