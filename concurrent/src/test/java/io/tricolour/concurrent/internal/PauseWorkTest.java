package io.tricolour.concurrent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host may leave a stopped mutator asleep for whole cycles. That makes its pause longer, but adds no work to it. */
@Timeout(60)
class PauseWorkTest implements HeapListener {
    private static final int OBJECTS = 20_000;
    private static final long PARKED = 1;

    private final Thread sleeper = Thread.currentThread();
    private final List<Long> flips = new ArrayList<>();
    private CompletableFuture<Void> wakeUp = CompletableFuture.completedFuture(null);

    @ParameterizedTest
    @ValueSource(strings = {"yuasa", "baker"})
    void aFlipIsChargedItsOwnWorkHoweverLongTheMutatorSleeps(String collector) {
        long flip = workOfAFlip(collector, 1);

        assertThat(flip).as("it takes 64 slots and 16 globals").isBetween(80L, 200L);
        assertThat(workOfAFlip(collector, 3)).isEqualTo(flip);
    }

    /** The mutator falls asleep as soon as it has said that it is parked. */
    private Memory slowToWake(Memory bare) {
        return new ForwardingMemory(bare) {
            @Override
            public void storeRelease(int address, long value) {
                super.storeRelease(address, value);
                if (Thread.currentThread() == sleeper && value == PARKED) {
                    wakeUp.orTimeout(30, TimeUnit.SECONDS).join();
                }
            }
        };
    }

    @Override
    public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
        if (kind == PauseKind.FLIP) {
            flips.add(work);
        }
    }

    private long workOfAFlip(String collector, int cyclesAsleep) {
        flips.clear();
        try (Heap heap = Heap.builder(collector)
                        .mutators(1)
                        .memory(this::slowToWake)
                        .listener(this)
                        .build();
                Mutator mutator = heap.attach()) {
            for (int i = 0; i < OBJECTS; i++) {
                mutator.allocate(1, 1, 0);
                mutator.store(1, 0, 0);
                mutator.move(0, 1);
            }
            wakeUp = CompletableFuture.runAsync(() -> {
                for (int cycle = 0; cycle < cyclesAsleep; cycle++) {
                    heap.collect();
                }
            });
            while (flips.isEmpty()) {
                mutator.poll();
            }
            assertThat(heap.statistics().work()).isGreaterThan((long) cyclesAsleep * OBJECTS);
            return flips.get(0);
        }
    }
}
