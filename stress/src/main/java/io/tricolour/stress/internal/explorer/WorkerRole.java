package io.tricolour.stress.internal.explorer;

import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;

/** The collector's worker: it begins each stage's cycles at any time, and more while a mutator waits for room. */
final class WorkerRole implements Role {
    private static final Activity COLLECT = new Activity("collector", Activity.Kind.COLLECT, -1, "");
    private static final int SMALLEST_BUDGET = 1;

    private final Worker worker;
    private final WordMemory memory;
    private final int cyclesBesideThreads;
    private final int mutatorsServed;
    private final Runnable cycleDone;
    private Stage stage = Stage.SETUP;
    private int cyclesLeft;
    private boolean inCycle;

    /** {@code mutatorsServed} is 0 if mutators make room for themselves. */
    WorkerRole(Worker worker, WordMemory memory, int cyclesBesideThreads, int mutatorsServed, Runnable cycleDone) {
        this.worker = worker;
        this.memory = memory;
        this.cyclesBesideThreads = cyclesBesideThreads;
        this.mutatorsServed = mutatorsServed;
        this.cycleDone = cycleDone;
    }

    @Override
    public Stage stage() {
        return stage;
    }

    @Override
    public Status status() {
        return inCycle || cyclesLeft > 0 ? Status.RUNNING : Status.FINISHED;
    }

    @Override
    public int choices() {
        return inCycle || cyclesLeft != 0 || mutatorsServed > 0 ? 1 : 0;
    }

    @Override
    public Activity activity(int choice) {
        return COLLECT;
    }

    @Override
    public void step(int choice) {
        if (!inCycle && cyclesLeft == 0) {
            inCycle = isRoomWanted();
            return;
        }
        if (!inCycle && cyclesLeft > 0) {
            cyclesLeft--;
        }
        inCycle = worker.step(SMALLEST_BUDGET) != Step.CYCLE_DONE;
        if (!inCycle) {
            cycleDone.run();
        }
    }

    private boolean isRoomWanted() {
        for (int mutator = 0; mutator < mutatorsServed; mutator++) {
            if (memory.loadStarved(mutator)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void nextStage() {
        stage = stage.next();
        cyclesLeft = stage == Stage.THREADS ? cyclesBesideThreads : stage == Stage.TWO_CYCLES ? 2 : 0;
    }

    @Override
    public void keepState(SavedState state) {
        stage = stage.keep(state);
        cyclesLeft = state.keep(cyclesLeft);
        inCycle = state.keep(inCycle);
        worker.keepState(state);
    }
}
