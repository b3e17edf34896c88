package io.tricolour.core.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BulkDataTest {
    private static final int WORDS = 5000;

    private static Heap heap(String kind) {
        HeapBuilder builder = Heap.builder("cheney").bytes(1 << 20).verify(kind.equals("verified"));
        return kind.equals("stepped") ? builder.buildStepped(1, 3 + WORDS) : builder.build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bare", "verified", "stepped"})
    void aRunIsWhatSingleWordsWouldBeAndTouchesNothingElse(String kind) {
        try (Heap heap = heap(kind);
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 2, WORDS);
            mutator.writeData(0, 1, LongStream.range(0, WORDS + 9).toArray(), 3, WORDS - 2);
            assertThatThrownBy(() -> mutator.writeData(0, 1, new long[WORDS], 0, WORDS))
                    .hasMessage("5000 data words from data word 1 are out of range: the object has 5000");
            mutator.writeData(0, WORDS, new long[0], 0, 0);
            heap.collect();

            long[] expected = LongStream.range(0, WORDS)
                    .map(word -> word == 0 || word == WORDS - 1 ? 0 : word + 2)
                    .toArray();
            long[] read = new long[1 + WORDS];
            mutator.readData(0, 0, read, 1, WORDS);
            assertThat(Arrays.copyOfRange(read, 1, read.length)).isEqualTo(expected);
            assertThat(LongStream.range(0, WORDS)
                            .map(word -> mutator.readData(0, (int) word))
                            .toArray())
                    .isEqualTo(expected);
        }
    }

    @Test
    void aRunFollowsAnObjectThatMovesBetweenItsPieces() {
        try (Heap heap = heap("bare");
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, 0, WORDS);
            CompletableFuture<Void> cycles = CompletableFuture.runAsync(() -> {
                for (int cycle = 0; cycle < 200; cycle++) {
                    heap.collect();
                }
            });
            long[] written = new long[WORDS];
            long[] read = new long[WORDS];
            for (long round = 1; !cycles.isDone(); round++) {
                Arrays.fill(written, round);
                mutator.writeData(0, 0, written, 0, WORDS);
                mutator.readData(0, 0, read, 0, WORDS);
                assertThat(Arrays.mismatch(written, read)).isEqualTo(-1);
            }
            cycles.join();
        }
    }

    @Test
    void onlyACollectorWithNoDataBarrierIsPassedBy() {
        Memory memory = new ArrayMemory(1);
        assertThat(Seat.bareDataOf(new Plain(memory))).isSameAs(memory);
        assertThat(Seat.bareDataOf(new WritesBarred(memory) {})).isNull();
        assertThat(Seat.bareDataOf(new Plain(memory) {
                    @Override
                    public long readData(int holder, int address) {
                        return 0;
                    }
                }))
                .isNull();
    }

    private static class WritesBarred extends Plain {
        WritesBarred(Memory memory) {
            super(memory);
        }

        @Override
        public void writeData(int holder, int address, long value) {}
    }

    private static class Plain extends MutatorContext {
        Plain(Memory memory) {
            super(memory);
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            return false;
        }

        @Override
        public Step reclaim(int words) {
            return Step.WAITING;
        }

        @Override
        public void keepState(SavedState state) {}
    }
}
