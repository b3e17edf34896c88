package io.tricolour.concurrent.internal.baker;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Without a thread and with one mutator everything is counted in words, so these figures repeat exactly. */
@Timeout(120)
class PacingTest {
    private static final int RING = 0;
    private static final int MESSAGE = 1;

    private static final class LongestPauses implements HeapListener {
        final Map<PauseKind, Long> work = new EnumMap<>(PauseKind.class);

        @Override
        public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long words) {
            work.merge(kind, words, Math::max);
        }
    }

    private static Map<PauseKind, Long> ringBuffer(int window, int messageWords) {
        LongestPauses pauses = new LongestPauses();
        try (Heap heap = Heap.builder("baker")
                        .bytes(6L * window * messageWords * Long.BYTES)
                        .option("thread", "false")
                        .option("block", "64k")
                        .mutators(1)
                        .listener(pauses)
                        .build();
                Mutator mutator = heap.attach()) {
            mutator.allocate(RING, window, 0);
            for (int message = 0; heap.statistics().collections() < 3; ) {
                for (int batch = 0; batch < 100; batch++) {
                    mutator.allocate(MESSAGE, 0, messageWords - 1);
                    mutator.store(RING, message++ % window, MESSAGE);
                }
            }
        }
        return pauses.work;
    }

    @Test
    void theLongestPauseDoesNotGrowWithTheHeap() {
        Map<PauseKind, Long> small = ringBuffer(2500, 128);
        Map<PauseKind, Long> tenfold = ringBuffer(25_000, 128);

        assertThat(small).doesNotContainKey(PauseKind.STALL);
        assertThat(tenfold).doesNotContainKey(PauseKind.STALL);
        assertThat(tenfold.get(PauseKind.FLIP)).isEqualTo(small.get(PauseKind.FLIP));
        assertThat(small.get(PauseKind.ASSIST)).isBetween(8192L, 9000L);
        assertThat(tenfold.get(PauseKind.ASSIST)).isBetween(8192L, 9000L);
    }

    @Test
    void theAssistAfterALargeAllocationIsBounded() {
        LongestPauses pauses = new LongestPauses();
        try (Heap heap = Heap.builder("baker")
                        .bytes(16 << 20)
                        .options(Map.of("thread", "false", "slice", "100", "trigger", "30"))
                        .mutators(1)
                        .listener(pauses)
                        .build();
                Mutator mutator = heap.attach()) {
            growList(mutator, 20_000);
            while (!heap.statistics().phase().equals("copy")) {
                mutator.allocate(1, 0, 100_000);
                mutator.poll();
            }
            mutator.allocate(1, 0, 100_000);
        }
        assertThat(pauses.work.get(PauseKind.ASSIST)).isBetween(800L, 820L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 32})
    void aCycleEndsWithinLiveOverPaceWordsOfAllocation(int pace) {
        int live = 40_000;
        try (Heap heap = Heap.builder("baker")
                        .bytes(2 << 20)
                        .options(Map.of("thread", "false", "pace", Integer.toString(pace)))
                        .mutators(1)
                        .build();
                Mutator mutator = heap.attach()) {
            growList(mutator, live / 4);
            while (heap.statistics().phase().equals("idle")) {
                mutator.allocate(1, 0, 3);
            }
            long allocated = 0;
            for (; !heap.statistics().phase().equals("idle"); allocated += 4) {
                mutator.allocate(1, 0, 3);
            }
            // The rest is one stride, and an allocation for each stage after the last grey object.
            assertThat(allocated).isBetween(live / pace * 3L / 4, live / pace + 300L);
        }
    }

    private static void growList(Mutator mutator, int nodes) {
        for (int node = 0; node < nodes; node++) {
            mutator.allocate(1, 1, 2);
            mutator.store(1, 0, 0);
            mutator.move(0, 1);
        }
    }
}
