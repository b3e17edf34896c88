package io.tricolour.concurrent.internal.baker;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.Test;

/** Without a thread, a mutator that reads a whole table after each flip does nearly all the copying in its barrier. */
class BarrierPauseTest {
    private static final int OBJECTS = 200;

    private static class Pauses implements HeapListener {
        final LongSummaryStatistics others = new LongSummaryStatistics();

        @Override
        public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
            others.accept(work);
        }
    }

    private static final class PausesAndBarriers extends Pauses {
        final LongSummaryStatistics barriers = new LongSummaryStatistics();

        @Override
        public void barrierPause(int mutator, long startNanos, long endNanos, long work) {
            barriers.accept(work);
        }
    }

    private static HeapStatistics readTable(int words, boolean inBulk, HeapListener listener) {
        try (Heap heap = Heap.builder("baker")
                        .bytes(48 << 20)
                        .option("thread", "false")
                        .option("pace", "0")
                        .option("trigger", "70")
                        .mutators(1)
                        .listener(listener)
                        .build();
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, OBJECTS, 0);
            mutator.allocate(2, OBJECTS, 0);
            for (int i = 0; i < OBJECTS; i++) {
                mutator.allocate(1, 0, words - 1);
                mutator.store(0, i, 1);
            }
            while (!heap.statistics().phase().equals("copy")) {
                mutator.allocate(1, 0, 200);
                mutator.poll();
            }
            if (inBulk) {
                mutator.copy(2, 0, 0, 0, OBJECTS);
            }
            for (int i = 0; i < OBJECTS; i++) {
                mutator.load(1, 0, i);
            }
            return heap.statistics();
        }
    }

    @Test
    void aCycleThatAMutatorBeginsBeginsInAPause() {
        List<long[]> pauses = new ArrayList<>();
        List<Long> cycleStarts = new ArrayList<>();
        HeapListener listener = new HeapListener() {
            @Override
            public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
                pauses.add(new long[] {startNanos, endNanos});
            }

            @Override
            public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
                cycleStarts.add(startNanos);
            }
        };
        try (Heap heap = Heap.builder("baker")
                        .bytes(1 << 20)
                        .option("thread", "false")
                        .mutators(1)
                        .listener(listener)
                        .build();
                Mutator mutator = heap.attach()) {
            while (cycleStarts.size() < 3) {
                mutator.allocate(0, 0, 8);
            }
        }

        assertThat(cycleStarts)
                .allMatch(start -> pauses.stream().anyMatch(pause -> pause[0] <= start && start <= pause[1]));
    }

    @Test
    void eachSizeableCopyIsAPauseAndAllWorkAddsUp() {
        PausesAndBarriers pauses = new PausesAndBarriers();
        HeapStatistics heap = readTable(2000, false, pauses);

        assertThat(pauses.barriers.getCount()).isEqualTo(OBJECTS);
        assertThat(pauses.barriers.getMax()).isBetween(4000L, 4010L);
        assertThat(heap.pauseWork())
                .isEqualTo(pauses.barriers.getSum() + pauses.others.getSum())
                .isEqualTo(heap.work());
    }

    @Test
    void smallCopiesAreTheRestUnlessOneOperationMakesMany() {
        PausesAndBarriers single = new PausesAndBarriers();
        HeapStatistics heap = readTable(10, false, single);
        assertThat(single.barriers.getCount()).isZero();
        assertThat(heap.work() - heap.pauseWork() - heap.threadWork()).isEqualTo(OBJECTS * 22L);

        PausesAndBarriers bulk = new PausesAndBarriers();
        readTable(10, true, bulk);
        assertThat(bulk.barriers.getMax()).isEqualTo(OBJECTS * 22L);
    }

    @Test
    void aListenerThatKnowsNoBarrierPausesStillHearsThem() {
        Pauses pauses = new Pauses();
        assertThat(readTable(2000, false, pauses).work()).isEqualTo(pauses.others.getSum());
    }
}
