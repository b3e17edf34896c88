package io.tricolour.stress.internal.conformance;

import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import java.util.Arrays;

/**
 * One mutator and the collector's thread on a core each, in simulated time, so that pacing can be judged on any host
 * with the same result. An operation and a word of work each take a fixed time.
 */
final class SimulatedRun implements WorkloadThread {
    /** {@code threadShare} is how much of its core the collector's thread gets. */
    record Costs(double operationNanos, double workNanos, double threadShare) {}

    private static final int SLOT_NANOS = 100_000;
    private static final int SLOTS_IN_A_WINDOW = 100;
    private static final int WAKING_NANOS = 300_000;
    private static final int WAITING_NANOS = 1_000;
    private static final int BUDGET = 4096;

    private final Costs costs;
    private final Worker worker;
    private final TimedMutator mutator;
    private double[] pausedBySlot = new double[1024];
    private double now;
    private double workerBusyUntil = Double.POSITIVE_INFINITY;
    private int pauseDepth;
    int cycles;
    int stalls;
    long threadWork;
    long pauseWork;

    SimulatedRun(HeapSpec spec, Costs costs, Workload workload) {
        this.costs = costs;
        Machine machine =
                Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        this.worker = machine.collector().newWorker(new WorkersHost());
        this.mutator = new TimedMutator(machine);
        mutator.context().enter();
        workload.run(this);
    }

    /** The mutator's least share of any 10 ms. */
    double leastUtilisation() {
        double paused = 0;
        double most = 0;
        for (int slot = 0; slot < pausedBySlot.length; slot++) {
            paused += pausedBySlot[slot] - (slot < SLOTS_IN_A_WINDOW ? 0 : pausedBySlot[slot - SLOTS_IN_A_WINDOW]);
            most = Math.max(most, paused);
        }
        return 1 - most / SLOT_NANOS / SLOTS_IN_A_WINDOW;
    }

    private void pass(double nanos, boolean paused) {
        if (paused) {
            int slot = (int) (now / SLOT_NANOS);
            if (slot >= pausedBySlot.length) {
                pausedBySlot = Arrays.copyOf(pausedBySlot, 2 * slot);
            }
            pausedBySlot[slot] += nanos;
        }
        now += nanos;
    }

    private void letWorkerCatchUp() {
        while (workerBusyUntil <= now) {
            Step step = worker.step(BUDGET);
            workerBusyUntil += step == Step.WAITING ? WAITING_NANOS : 1;
        }
    }

    private class WorkersHost implements Host {
        @Override
        public void work(long words) {
            threadWork += words;
            workerBusyUntil += words * costs.workNanos() / costs.threadShare();
        }

        @Override
        public void cycleEnded() {
            cycles++;
            workerBusyUntil = Double.POSITIVE_INFINITY;
        }
    }

    private final class MutatorsHost extends WorkersHost {
        @Override
        public void work(long words) {
            pauseWork += pauseDepth > 0 ? words : 0;
            pass(words * costs.workNanos(), pauseDepth > 0);
        }

        @Override
        public void beginPause(PauseKind kind) {
            pauseDepth++;
        }

        @Override
        public void endPause() {
            pauseDepth--;
        }

        @Override
        public void requestCycle() {
            inviteWorker();
        }

        @Override
        public void inviteWorker() {
            workerBusyUntil = Double.isFinite(workerBusyUntil) ? workerBusyUntil : now + WAKING_NANOS;
        }
    }

    private final class TimedMutator extends Operations implements Mutator {
        TimedMutator(Machine machine) {
            super(machine, 0, machine.collector().newMutator(0, new MutatorsHost()));
        }

        @Override
        public void allocateWeak(int into, int target) {
            throw new UnsupportedOperationException("no simulated workload has weak references");
        }

        @Override
        protected void betweenOperations() {
            now += costs.operationNanos();
            letWorkerCatchUp();
            while (context.isRequested() && !context.answer()) {
                waitALittle();
            }
        }

        private void waitALittle() {
            pass(WAITING_NANOS, true);
            letWorkerCatchUp();
        }

        @Override
        public void allocate(int into, int fields, int dataWords) {
            if (tryAllocate(into, fields, dataWords)) {
                return;
            }
            stalls++;
            pauseDepth++;
            do {
                if (context.reclaim(1 + fields + dataWords) == Step.WAITING) {
                    waitALittle();
                }
            } while (!tryAllocate(into, fields, dataWords));
            pauseDepth--;
        }

        @Override
        public void poll() {
            betweenOperations();
        }

        @Override
        public int id() {
            return 0;
        }

        @Override
        public void park() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void unpark() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void close() {}
    }

    @Override
    public int index() {
        return 0;
    }

    @Override
    public Mutator mutator() {
        return mutator;
    }

    @Override
    public Mutator reattach() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void beginOperation() {}

    @Override
    public void endOperation() {}
}
