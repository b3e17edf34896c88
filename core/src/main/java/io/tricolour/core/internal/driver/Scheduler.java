package io.tricolour.core.internal.driver;

import io.tricolour.core.spi.Step;

/** Says who moves next. */
public interface Scheduler {
    /** From {@link #next}: the driver is to stop. */
    int NOBODY = -1;

    /**
     * From {@link #next}: every actor has had a turn, and the turns to come depend on nothing but the state of the run. So
     * if a lap ends as an earlier one did, nothing will ever get on.
     */
    int LAP = -2;

    /** An actor that can move, or one of the constants. */
    int next();

    /** Whether the actor that has just been named is only to poll. */
    default boolean polls() {
        return false;
    }

    /** Hears how the step went. */
    default void moved(int actor, Step step) {}
}
