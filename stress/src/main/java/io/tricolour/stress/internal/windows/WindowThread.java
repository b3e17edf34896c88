package io.tricolour.stress.internal.windows;

import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.program.ExtraThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.Subject;
import java.util.Arrays;

/** A scenario's thread, or the collector's. It is its own host, to hear what the collector has to say of each step. */
public final class WindowThread implements Actor, Host {
    final ProgramThread thread;
    private final long[] counts;
    private boolean stopped;

    WindowThread(Subject subject, int actor, Machine machine, RoomRequests requests) {
        this.counts = new long[machine.layout().counters().size()];
        this.thread = subject.newThread(actor, machine, requests, this);
    }

    /** Takes the next step. If told to, a mutator first polls where a real one would. */
    public Step advance(boolean polls) {
        stopped = false;
        Arrays.fill(counts, 0);
        return thread.advance(polls);
    }

    /** Takes up to {@code steps} steps, and says whether it stopped early because another actor must move. */
    public boolean takeTurn(int steps, boolean polls) {
        for (int step = 0; step < steps && !isDone(); step++) {
            if (advance(polls) == Step.WAITING) {
                return true;
            }
        }
        return false;
    }

    /** An extra worker never is, as anyone may wake it. */
    public boolean isDone() {
        return thread.isFinished() && !(thread instanceof ExtraThread);
    }

    /** Whether it may wait where it last did. A mutator may only for room or a cycle, or while the world is stopped. */
    public boolean mayWait() {
        return stopped || thread.isStarved() || !(thread instanceof MutatorThread mutator) || mutator.awaitsCycle();
    }

    @Override
    public void blame(PauseKind kind) {
        stopped |= kind == PauseKind.FLIP || kind == PauseKind.COLLECTION;
    }

    @Override
    public void count(int counter, long amount) {
        counts[counter] += amount;
    }

    /** What the last {@link #advance} added to a counter. */
    long counted(int counter) {
        return counts[counter];
    }

    @Override
    public void keepState(SavedState state) {
        thread.keepState(state);
    }
}
