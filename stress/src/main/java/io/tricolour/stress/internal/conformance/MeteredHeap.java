package io.tricolour.stress.internal.conformance;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.CountingMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A heap that sets the work which its collector reports beside the accesses that it makes. One thread steps the mutator
 * and the worker in turn, so no spinning is counted and the figures repeat.
 */
final class MeteredHeap {
    /** What an operation, with its barrier or its allocator, may access without that being the collector's work. */
    private static final int ACCESSES_OF_AN_OPERATION = 32;

    // The worker is slow enough for the mutator to assist and to stall.
    private static final int OPERATIONS_IN_A_TURN = 256;
    private static final int BUDGET = 512;
    private static final int CYCLES_OF_GRACE = 2;
    private static final int MOST_STEPS_IN_A_WAIT = 10_000_000;

    private final Meter meter;
    private final Machine machine;
    private final Reports reports = new Reports();
    private final Operations mutator;
    private final MutatorContext context;
    private final Worker worker;
    private final long accessesAtStart;
    private long operations;
    private long counted;

    MeteredHeap(HeapSpec spec) {
        meter = new Meter(new ArrayMemory(Machine.plan(spec).layout().words()));
        machine = Machine.on(spec, meter);
        machine.initialise();
        mutator = machine.newMutator(0, reports);
        context = mutator.context();
        worker = machine.collector().newWorker(reports);
        accessesAtStart = meter.accesses();
        await(context::enter);
    }

    long reportedWork() {
        return reports.work;
    }

    /** The accesses that can only have been the collector's work. */
    long collectorAccesses() {
        return counted;
    }

    /** The program's own too. */
    long allAccesses() {
        return meter.accesses() - accessesAtStart;
    }

    void operate(Consumer<Operations> operation) {
        poll();
        metered(() -> {
            operation.accept(mutator);
            return true;
        });
    }

    void allocate(int into, int fields, int dataWords) {
        poll();
        int words = 1 + fields + dataWords;
        int patience = machine.collector().cyclesBeforeExhaustion();
        long giveUpAt = reports.started + patience + CYCLES_OF_GRACE;
        for (int steps = 0; !allocating(() -> mutator.tryAllocate(into, fields, dataWords)); steps++) {
            if (patience == 0 || reports.ended >= giveUpAt) {
                throw new HeapExhaustedException(
                        (long) words * Long.BYTES,
                        machine.collector().inspector().usedWords() * Long.BYTES,
                        (long) machine.spec().heapWords() * Long.BYTES);
            }
            requireProgress(steps);
            if (allocating(() -> context.reclaim(words)) == Step.WAITING) {
                giveWorkerATurn();
            }
            await(context::answer);
        }
    }

    /** Ends the cycle in progress, or runs a whole one, with the mutator parked. */
    void collect() {
        context.leave(false);
        for (int steps = 0; stepWorker() != Step.CYCLE_DONE; steps++) {
            requireProgress(steps);
        }
        await(context::enter);
    }

    private void poll() {
        if (++operations % OPERATIONS_IN_A_TURN == 0) {
            giveWorkerATurn();
        }
        if (context.isRequested()) {
            await(context::answer);
        }
    }

    private void await(Supplier<Boolean> attempt) {
        for (int steps = 0; !metered(attempt); steps++) {
            requireProgress(steps);
            giveWorkerATurn();
        }
    }

    private void giveWorkerATurn() {
        if (machine.collector().hasThread() && (reports.wanted || reports.started > reports.ended)) {
            stepWorker();
        }
    }

    private Step stepWorker() {
        long before = meter.accesses();
        Step step = worker.step(BUDGET);
        counted += Math.max(0, meter.accesses() - before - (step == Step.WAITING ? ACCESSES_OF_AN_OPERATION : 0));
        return step;
    }

    /** New objects and buffers have to be zeroed whichever the collector. */
    private <T> T allocating(Supplier<T> step) {
        long zeroedBefore = meter.zeroed;
        long before = meter.accesses();
        T result = step.get();
        counted += Math.max(0, meter.accesses() - before - (meter.zeroed - zeroedBefore) - ACCESSES_OF_AN_OPERATION);
        return result;
    }

    private boolean metered(Supplier<Boolean> step) {
        long before = meter.accesses();
        boolean result = step.get();
        counted += Math.max(0, meter.accesses() - before - ACCESSES_OF_AN_OPERATION);
        return result;
    }

    private static void requireProgress(int steps) {
        Conformance.require(steps < MOST_STEPS_IN_A_WAIT, "a lone mutator and the worker wait for each other");
    }

    private static final class Meter extends CountingMemory {
        long zeroed;

        Meter(Memory target) {
            super(target);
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

    private static final class Reports implements Host {
        long work;
        long started;
        long ended;
        boolean wanted;

        @Override
        public void work(long words) {
            work += words;
        }

        @Override
        public void requestCycle() {
            wanted |= started == ended;
        }

        @Override
        public void cycleStarted() {
            started++;
            wanted = false;
        }

        @Override
        public void cycleEnded() {
            ended++;
        }
    }
}
