package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.ForwardingMemory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BigObjectTest {
    private static final int FIELDS = 70_000;
    private static final int DATA_WORDS = 50_000;

    @ParameterizedTest
    @ValueSource(strings = {"baker", "dijkstra", "yuasa", "steele"})
    void aBigObjectIsClearedInSlicesWhileCyclesGoOn(String collector) {
        AtomicLong longestFill = new AtomicLong();
        AtomicBoolean done = new AtomicBoolean();
        try (Heap heap = Heap.builder(collector)
                .bytes(6 << 20)
                .mutators(1)
                .verify(true)
                .memory(memory -> new ForwardingMemory(memory) {
                    @Override
                    public void fill(int from, int count, long value) {
                        longestFill.accumulateAndGet(count, Math::max);
                        super.fill(from, count, value);
                    }
                })
                .build()) {
            CompletableFuture<Void> cycles = CompletableFuture.runAsync(() -> {
                while (!done.get()) {
                    heap.collect();
                }
            });
            try (Mutator mutator = heap.attach()) {
                for (int round = 1; round <= 12; round++) {
                    makeAndSoil(mutator, round);
                }
            } finally {
                done.set(true);
            }
            cycles.join();
        }
        assertThat(longestFill.get()).isEqualTo(1 << 15);
    }

    private static void makeAndSoil(Mutator mutator, int round) {
        mutator.allocate(0, FIELDS, DATA_WORDS);
        assertThat(mutator.fields(0)).isEqualTo(FIELDS);
        assertThat(mutator.dataWords(0)).isEqualTo(DATA_WORDS);
        for (int step = 0; step <= 100; step++) {
            int field = (FIELDS - 1) * step / 100;
            int word = (DATA_WORDS - 1) * step / 100;
            mutator.load(1, 0, field);
            assertThat(mutator.isNull(1)).isTrue();
            assertThat(mutator.readData(0, word)).isZero();
            mutator.allocate(1, 0, 1);
            mutator.store(0, field, 1);
            mutator.writeData(0, word, round);
        }
    }
}
