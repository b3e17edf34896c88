package io.tricolour.core.internal.runtime;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.MutatorContext;

/** One mutator number of a {@link ThreadlessHeap}. Its monitor is held for each of its steps, by whichever thread. */
final class SharedSeat {
    enum State {
        FREE,
        PARKED,
        ENTERING,
        RUNNING,
        /** Its last answer was that it must wait. */
        ANSWERING
    }

    final Operations operations;
    final int id;
    private final MutatorContext context;

    // Volatile, so that looking for a free seat does not wait for the operations of those that are taken.
    volatile State state = State.FREE;

    SharedSeat(Operations operations, int id) {
        this.operations = operations;
        this.context = operations.context();
        this.id = id;
    }

    boolean tryTake() {
        if (state != State.FREE) {
            return false;
        }
        synchronized (this) {
            boolean free = state == State.FREE;
            if (free) {
                state = State.PARKED;
            }
            return free;
        }
    }

    /** Takes a step towards the next operation, if one is needed, and says whether that may now begin. */
    boolean tryPoll() {
        if (state == State.FREE || state == State.PARKED) {
            return false;
        }
        synchronized (this) {
            if (state == State.ENTERING) {
                state = context.enter() ? State.RUNNING : State.ENTERING;
            } else if (state == State.ANSWERING || (state == State.RUNNING && context.isRequested())) {
                state = context.answer() ? State.RUNNING : State.ANSWERING;
            }
            return state == State.RUNNING;
        }
    }
}
