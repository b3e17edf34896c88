package io.tricolour.concurrent.parts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Host;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunSearchTest implements HeapListener {
    // In blocks of 64 bytes, such objects take nine or ten.
    private static final int DATA_WORDS = 70;

    private long volatileLoads;
    private long mostWorkInAPause;

    @Override
    public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
        mostWorkInAPause = Math.max(mostWorkInAPause, work);
    }

    @ParameterizedTest
    @ValueSource(strings = {"baker", "dijkstra"})
    void largeObjectsTakeLinearWorkWhichIsReported(String collector) {
        int objects = 10_000;
        try (Heap heap = Heap.builder(collector)
                        .bytes(64 << 20)
                        .option("block", "64")
                        .mutators(1)
                        .listener(this)
                        .memory(bare -> new ForwardingMemory(bare) {
                            @Override
                            public long loadVolatile(int address) {
                                volatileLoads++;
                                return super.loadVolatile(address);
                            }
                        })
                        .build();
                Mutator mutator = heap.attach()) {
            for (int i = 0; i < objects; i++) {
                mutator.allocate(0, 0, DATA_WORDS + 8 * (i % 2));
            }

            assertThat(heap.statistics().collections()).isZero();
            assertThat(volatileLoads).as("first fit takes 700 or more for each").isLessThan(20L * objects);
            assertThat(heap.statistics().work()).isBetween(4L * objects, volatileLoads);
            assertThat(mostWorkInAPause).as("starting over is a long search").isGreaterThan(500);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"baker", "dijkstra"})
    void aCheckedHeapHoldsObjectsThatAreLargerThanAnyBlock(String collector) {
        int words = (1 << 21) + 1;
        Mutator mutator =
                Heap.builder(collector).mutators(1).buildStepped(2, words).attach();

        mutator.allocate(0, 0, words - 1);
        mutator.allocate(1, 0, words - 1);

        assertThat(mutator.dataWords(0)).isEqualTo(words - 1);
    }

    @Test
    void itFailsOnlyIfThereIsNoRunAnywhere() {
        int blocks = 1500;
        BitSet used = new BitSet();
        RunSearch.Bitmap bitmap = (count, from, to) -> {
            for (int first = from; first < to && first + count <= blocks; first++) {
                if (used.get(first, first + count).isEmpty()) {
                    return first;
                }
            }
            return RunSearch.NONE;
        };
        RunSearch search = new RunSearch(bitmap, blocks, 1, Host.SILENT);
        Random random = new Random(1);
        int failures = 0;
        for (int round = 0; round < 2000; round++) {
            int count = 1 + random.nextInt(20);
            int first = search.take(count);
            if (first == RunSearch.NONE) {
                assertThat(bitmap.takeRun(count, 0, blocks)).isEqualTo(RunSearch.NONE);
                int freed = random.nextInt(blocks);
                used.clear(freed, freed + 30);
                failures++;
            } else {
                used.set(first, first + count);
            }
        }
        assertThat(failures).isBetween(100, 1500);
    }
}
