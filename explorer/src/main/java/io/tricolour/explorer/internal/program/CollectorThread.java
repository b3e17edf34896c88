package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.memory.RoomRequests.Need;

/** The collector's worker: it begins each stage's cycles at any time, and more for the mutators that it serves. */
public final class CollectorThread implements ProgramThread {
    private static final Activity COLLECT = new Activity("collector", StepKind.COLLECT, -1, "");
    static final int SMALLEST_BUDGET = 1;

    private final Subject subject;
    private final Service service;
    private final Worker worker;
    private final Glances glances;
    private final RoomRequests requests;
    private final Runnable cycleDone;
    private RunStage stage = RunStage.SETUP;
    private int cyclesLeft;
    private boolean inCycle;
    /** A bit for each mutator that waits for the end of this cycle. */
    private int waiters;
    /** Whether they wait for the next one too, as this is the rest of one that a mutator began. */
    private boolean owesAnother;

    CollectorThread(Subject subject, Worker worker, Glances glances, RoomRequests requests, Runnable cycleDone) {
        this.subject = subject;
        this.service = subject.service();
        this.worker = worker;
        this.glances = glances;
        this.requests = requests;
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
        return inCycle || cyclesLeft != 0 || service.starved() || service.waiters() ? 1 : 0;
    }

    @Override
    public Activity activity(int choice) {
        return COLLECT;
    }

    @Override
    public Step step(int choice) {
        if (!inCycle && cyclesLeft == 0) {
            inCycle = service.waiters() ? takeUpNeeds() : isRoomWanted();
            return inCycle ? Step.WORKED : Step.WAITING;
        }
        if (!inCycle && service.waiters() && stage != RunStage.TWO_CYCLES) {
            takeUpNeeds();
        }
        if (!inCycle && cyclesLeft > 0) {
            cyclesLeft--;
        }
        Step step = worker.step(subject.budget());
        inCycle = step != Step.CYCLE_DONE;
        if (!inCycle) {
            cycleDone.run();
            releaseWaiters();
        }
        return step;
    }

    public Worker worker() {
        return worker;
    }

    /** No more cycles in this stage, but for those that a mutator needs. */
    public void dropCycles() {
        cyclesLeft = 0;
    }

    /** One more cycle in this stage. */
    public void addCycle() {
        cyclesLeft++;
    }

    private boolean isRoomWanted() {
        for (int mutator = 0; mutator < subject.mutators(); mutator++) {
            if (requests.loadNeed(mutator) == Need.ROOM) {
                return servesStarved();
            }
        }
        return false;
    }

    private boolean servesStarved() {
        return service.starved() && (!service.sleeps() || requests.isWorkerAwake());
    }

    /** Notes who waits for the cycle that is about to begin, and says whether anyone needs one. */
    private boolean takeUpNeeds() {
        boolean starved = false;
        for (int mutator = 0; mutator < subject.mutators(); mutator++) {
            Need need = requests.loadNeed(mutator);
            starved |= need == Need.ROOM;
            waiters |= need == Need.CYCLE || need == Need.WHOLE_CYCLE ? 1 << mutator : 0;
            owesAnother |= need == Need.WHOLE_CYCLE && !glances.isIdle();
        }
        return waiters != 0 || (starved && servesStarved());
    }

    private void releaseWaiters() {
        inCycle = owesAnother;
        owesAnother = false;
        for (; !inCycle && waiters != 0; waiters &= waiters - 1) {
            requests.storeNeed(Integer.numberOfTrailingZeros(waiters), Need.NOTHING);
        }
    }

    @Override
    public void nextStage() {
        stage = stage.next();
        cyclesLeft = stage == RunStage.THREADS ? subject.cycles() : stage == RunStage.TWO_CYCLES ? 2 : 0;
    }

    @Override
    public void keepState(SavedState state) {
        stage = state.keep(stage);
        cyclesLeft = state.keep(cyclesLeft);
        inCycle = state.keep(inCycle);
        waiters = state.keep(waiters);
        owesAnother = state.keep(owesAnother);
        worker.keepState(state);
    }
}
