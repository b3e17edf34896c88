package io.tricolour.explorer.internal.program;

import io.tricolour.core.CycleKind;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.memory.RoomRequests.Need;
import java.util.List;

/**
 * The collector's worker: it begins each stage's cycles at any time, and more for the mutators that it serves. Those that
 * run unasked beside the threads are of any kind, if the collector has a thread; choice 0 is a full one. So is every other
 * cycle, unless all who wait for it have asked for the least.
 */
public final class CollectorThread implements ProgramThread {
    private static final Activity COLLECT = new Activity("collector", StepKind.COLLECT, -1, "");
    static final int SMALLEST_BUDGET = 1;

    private final Subject subject;
    private final Service service;
    private final Worker worker;
    private final Glances glances;
    private final RoomRequests requests;
    private final Runnable cycleDone;
    private final List<CycleKind> kinds;
    private CycleKind kind = CycleKind.FULL;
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
        this.kinds = subject.cycleKinds();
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
        if (choosesKind()) {
            return kinds.size();
        }
        return inCycle || cyclesLeft != 0 || service.starved() || service.waiters() ? 1 : 0;
    }

    @Override
    public Activity activity(int choice) {
        return kinds.size() == 1
                ? COLLECT
                : new Activity(
                        COLLECT.thread(), COLLECT.kind(), -1, kindOf(choice).label());
    }

    private boolean choosesKind() {
        return !inCycle && cyclesLeft != 0 && stage == RunStage.THREADS && subject.hasThread();
    }

    private CycleKind kindOf(int choice) {
        return choosesKind() ? kinds.get(kinds.size() - 1 - choice) : kind;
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
        // The waiters' kind takes a step of its own, so that a story knows it before the cycle begins.
        boolean tookKind = !inCycle && waiters != 0 && kinds.size() > 1;
        kind = tookKind ? kind : kindOf(choice);
        if (!inCycle && cyclesLeft > 0) {
            cyclesLeft--;
        }
        Step step = tookKind ? Step.WORKED : worker.step(subject.budget(), kind);
        inCycle = step != Step.CYCLE_DONE;
        if (!inCycle) {
            kind = CycleKind.FULL;
            cycleDone.run();
            releaseWaiters();
        }
        return step;
    }

    /** A driver that does not choose gets the least kind along with its polls, and otherwise a full cycle. */
    @Override
    public Step advance(boolean polls) {
        return step(polls && choosesKind() ? kinds.size() - 1 : 0);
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
        boolean leastWillDo = true;
        for (int mutator = 0; mutator < subject.mutators(); mutator++) {
            Need need = requests.loadNeed(mutator);
            starved |= need == Need.ROOM;
            waiters |= need != Need.NOTHING && need != Need.ROOM ? 1 << mutator : 0;
            leastWillDo &= need == Need.NOTHING || need == Need.LEAST_CYCLE;
            owesAnother |= need == Need.WHOLE_CYCLE && !glances.isIdle();
        }
        kind = waiters != 0 && leastWillDo ? kinds.get(0) : CycleKind.FULL;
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
        kind = state.keep(kind);
        waiters = state.keep(waiters);
        owesAnother = state.keep(owesAnother);
        worker.keepState(state);
    }
}
