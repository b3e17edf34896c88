package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.memory.RoomRequests;

/** The collector's worker: it begins each stage's cycles at any time, and more while a mutator waits for room. */
public final class CollectorThread implements ProgramThread {
    private static final Activity COLLECT = new Activity("collector", StepKind.COLLECT, -1, "");
    static final int SMALLEST_BUDGET = 1;

    private final Worker worker;
    private final int budget;
    private final RoomRequests requests;
    private final int cyclesBesideThreads;
    private final int mutatorsServed;
    private final Runnable cycleDone;
    private RunStage stage = RunStage.SETUP;
    private int cyclesLeft;
    private boolean inCycle;

    /** {@code mutatorsServed} is 0 if mutators make room for themselves. */
    CollectorThread(
            Worker worker,
            int budget,
            RoomRequests requests,
            int cyclesBesideThreads,
            int mutatorsServed,
            Runnable cycleDone) {
        this.worker = worker;
        this.budget = budget;
        this.requests = requests;
        this.cyclesBesideThreads = cyclesBesideThreads;
        this.mutatorsServed = mutatorsServed;
        this.cycleDone = cycleDone;
    }

    @Override
    public RunStage stage() {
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
    public Step step(int choice) {
        if (!inCycle && cyclesLeft == 0) {
            inCycle = isRoomWanted();
            return inCycle ? Step.WORKED : Step.WAITING;
        }
        if (!inCycle && cyclesLeft > 0) {
            cyclesLeft--;
        }
        Step step = worker.step(budget);
        inCycle = step != Step.CYCLE_DONE;
        if (!inCycle) {
            cycleDone.run();
        }
        return step;
    }

    /** One more cycle in this stage. */
    public void addCycle() {
        cyclesLeft++;
    }

    private boolean isRoomWanted() {
        for (int mutator = 0; mutator < mutatorsServed; mutator++) {
            if (requests.loadStarved(mutator)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void nextStage() {
        stage = stage.next();
        cyclesLeft = stage == RunStage.THREADS ? cyclesBesideThreads : stage == RunStage.TWO_CYCLES ? 2 : 0;
    }

    @Override
    public void keepState(SavedState state) {
        stage = state.keep(stage);
        cyclesLeft = state.keep(cyclesLeft);
        inCycle = state.keep(inCycle);
        worker.keepState(state);
    }
}
