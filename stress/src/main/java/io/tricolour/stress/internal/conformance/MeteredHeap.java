package io.tricolour.stress.internal.conformance;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.runtime.StepGuard;
import io.tricolour.core.internal.runtime.ThreadlessHeap;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A heap that sets the work which its collector reports beside the accesses that it makes. One thread steps the mutator
 * and the worker in turn, so no spinning is counted and the figures repeat.
 */
final class MeteredHeap implements StepGuard {
    /** What an operation, with its barrier or its allocator, may access without that being the collector's work. */
    private static final int ACCESSES_OF_AN_OPERATION = 32;

    // The worker is slow enough for the mutator to assist and to stall.
    private static final int OPERATIONS_IN_A_TURN = 256;
    private static final int BUDGET = 512;
    private static final int MOST_STEPS_OF_AN_OPERATION = 10_000_000;

    private final ThreadlessHeap heap;
    private final Mutator mutator;
    private long operations;
    private int steps;
    private boolean allocating;
    private long accesses;
    private long zeroed;
    private long counted;

    MeteredHeap(HeapSpec spec) {
        heap = new ThreadlessHeap(spec, Meter::new, BUDGET, this);
        accesses = 0;
        mutator = heap.attach();
    }

    long reportedWork() {
        return heap.statistics().work();
    }

    /** The accesses that can only have been the collector's work. */
    long collectorAccesses() {
        return counted;
    }

    /** The program's own too. */
    long allAccesses() {
        return accesses;
    }

    void operate(Consumer<Mutator> operation) {
        steps = 0;
        if (++operations % OPERATIONS_IN_A_TURN == 0) {
            heap.help();
        }
        operation.accept(mutator);
    }

    void allocate(int into, int fields, int dataWords) {
        allocating = true;
        operate(own -> own.allocate(into, fields, dataWords));
        allocating = false;
    }

    /** Ends the cycle in progress, or runs a whole one, with the mutator parked. */
    void collect() {
        mutator.park();
        while (heap.hurry() != Step.CYCLE_DONE) {}
        mutator.unpark();
    }

    @Override
    public <T> T take(Object lock, StepKind kind, Supplier<T> step) {
        Conformance.require(++steps < MOST_STEPS_OF_AN_OPERATION, "a lone mutator and the worker wait for each other");
        long accessesBefore = accesses;
        long zeroedBefore = zeroed;
        T result = step.get();
        long excused = kind == StepKind.COLLECT && result != Step.WAITING ? 0 : ACCESSES_OF_AN_OPERATION;
        // New objects and buffers have to be zeroed whichever the collector.
        if (allocating && (kind == StepKind.STATEMENT || kind == StepKind.RECLAIM)) {
            excused += zeroed - zeroedBefore;
        }
        counted += Math.max(0, accesses - accessesBefore - excused);
        return result;
    }

    private final class Meter extends ForwardingMemory {
        Meter(Memory target) {
            super(target);
        }

        @Override
        protected void beforeAccess(int address, int count, boolean write) {
            accesses += count;
        }

        @Override
        public void storePlain(int address, long value) {
            zeroed += value == 0 ? 1 : 0;
            super.storePlain(address, value);
        }

        @Override
        public void fill(int from, int count, long value) {
            zeroed += value == 0 ? count : 0;
            super.fill(from, count, value);
        }
    }
}
