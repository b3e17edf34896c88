package io.tricolour.explorer.internal.program;

import io.tricolour.explorer.internal.scenario.Scenario;

/**
 * Why a worker runs a cycle, besides those that it begins unasked. What it does not serve costs a search no state.
 *
 * @param starved for a mutator that has found no room
 * @param sleeps for those only once the collector has woken it through its host, as on a real heap
 * @param waiters for a mutator whose statement waits for a cycle
 */
record Service(boolean starved, boolean sleeps, boolean waiters) {
    static final Service NONE = new Service(false, false, false);

    /** Only where the heap can fill does anybody depend on a wake-up. */
    static Service of(Scenario scenario, boolean drawn, boolean hasThread) {
        boolean sleeps = hasThread && (drawn || scenario.room() > 0);
        return scenario.early()
                ? new Service(hasThread, false, false)
                : new Service(hasThread, sleeps, drawn || scenario.awaitsCycles());
    }
}
