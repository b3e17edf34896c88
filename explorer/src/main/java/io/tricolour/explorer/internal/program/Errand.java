package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.Lifecycle;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.memory.RoomRequests.Need;

/** What a mutator does while it is parked: it waits for the worker's cycle, or asks what the live page asks. */
final class Errand implements Actor {
    private enum Purpose {
        NONE,
        /** It has asked for room, and will wait once it has answered. */
        ANSWER_FIRST,
        WAIT,
        INSPECT
    }

    private final int id;
    private final Lifecycle life;
    private final RoomRequests requests;
    private final Glances glances;
    private final boolean hasThread;
    private final boolean hasKinds;
    private Purpose purpose = Purpose.NONE;
    private int glance;

    Errand(int id, Lifecycle life, Machine machine, RoomRequests requests) {
        this.id = id;
        this.life = life;
        this.requests = requests;
        this.glances = new Glances(machine);
        this.hasThread = machine.collector().hasThread();
        this.hasKinds = machine.cycleKinds().size() > 1;
    }

    /** Asks for room as a stalled thread would, and then waits for the cycle. */
    void collectForRoom() {
        life.stall(1, false);
        purpose = Purpose.ANSWER_FIRST;
    }

    /** Asks by kind if it can, and otherwise as pacing or a lack of room would. Without a thread there is no pacing. */
    void collectLeast(boolean pressed) {
        if (hasKinds) {
            await(Need.LEAST_CYCLE);
        } else if (hasThread && !pressed) {
            await(Need.CYCLE);
        } else {
            collectForRoom();
        }
    }

    /** Does what {@code Heap.collect} does. */
    void collectAll() {
        await(Need.WHOLE_CYCLE);
    }

    void inspect() {
        life.park();
        purpose = Purpose.INSPECT;
    }

    /** Call it after each step towards the next operation. */
    void afterResuming() {
        if (purpose == Purpose.ANSWER_FIRST && life.isReady()) {
            purpose = Purpose.NONE;
            if (hasThread || !glances.isIdle()) {
                await(Need.CYCLE);
            }
        }
    }

    private void await(Need need) {
        life.park();
        requests.storeNeed(id, need);
        purpose = Purpose.WAIT;
    }

    /** Whether the thread's next step is {@link #step}. */
    boolean isUnderWay() {
        return purpose == Purpose.WAIT || purpose == Purpose.INSPECT;
    }

    boolean waits() {
        return purpose == Purpose.WAIT;
    }

    /** What the next step does, for a story. */
    String text() {
        return waits() ? "waits for a cycle to end" : "calls " + glances.describe(glance);
    }

    Step step() {
        if (waits()) {
            purpose = requests.loadNeed(id) == Need.NOTHING ? Purpose.NONE : Purpose.WAIT;
            return waits() ? Step.WAITING : Step.WORKED;
        }
        glances.take(glance);
        glance = (glance + 1) % glances.count();
        purpose = glance == 0 ? Purpose.NONE : Purpose.INSPECT;
        return Step.WORKED;
    }

    @Override
    public void keepState(SavedState state) {
        purpose = state.keep(purpose);
        glance = state.keep(glance);
    }
}
