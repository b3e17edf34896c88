package io.tricolour.hunt.internal;

/** What happens inside a step. The default methods leave it alone. */
interface Schedule {
    Schedule UNINTERRUPTED = new Schedule() {};

    /**
     * May take steps of other actors, before this one's next access.
     *
     * @return about how many accesses may pass before it is called again
     */
    default int interrupt(int actor, int accessesMade) {
        return Integer.MAX_VALUE;
    }

    /** Under {@code arm}: whether the store that is about to be made is the late one. */
    default boolean delays(int actor, boolean toSlot) {
        return false;
    }

    /** Whether an access that may overtake the late store does. */
    default boolean overtakes() {
        return false;
    }
}
