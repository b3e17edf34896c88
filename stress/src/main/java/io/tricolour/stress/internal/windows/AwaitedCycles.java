package io.tricolour.stress.internal.windows;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.SavedState;
import io.tricolour.explorer.internal.memory.RoomRequests;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The cycles that threads wait for in {@code collect minor} and its like. Any thread may call. */
final class AwaitedCycles implements RoomRequests, Actor {
    private final AtomicReferenceArray<Need> needs;

    AwaitedCycles(int mutators) {
        needs = new AtomicReferenceArray<>(mutators);
        for (int mutator = 0; mutator < mutators; mutator++) {
            needs.set(mutator, Need.NOTHING);
        }
    }

    /** A thread that needs room gets its cycles from the driver. */
    @Override
    public void storeNeed(int mutator, Need need) {
        if (need != Need.ROOM) {
            needs.set(mutator, need);
        }
    }

    @Override
    public Need loadNeed(int mutator) {
        return Objects.requireNonNull(needs.get(mutator));
    }

    @Override
    public void keepState(SavedState state) {
        for (int mutator = 0; mutator < needs.length(); mutator++) {
            needs.set(mutator, state.keep(loadNeed(mutator)));
        }
    }
}
