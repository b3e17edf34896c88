package io.tricolour.explorer.internal.memory;

/** What a driver keeps between the mutators and the collector's thread: who needs what, and whether it is awake. */
public interface RoomRequests {
    /** For a driver that starts the extra cycles itself. No thread waits for them. */
    RoomRequests IGNORED = new RoomRequests() {};

    /** What a mutator is waiting for. */
    enum Need {
        NOTHING,
        ROOM,
        /** The end of the worker's next cycle, which may be the rest of one that a mutator began. */
        CYCLE,
        /** The end of a cycle that has yet to begin. */
        WHOLE_CYCLE,
        /** The end of the worker's next cycle, which need only be of the collector's least kind. */
        LEAST_CYCLE
    }

    /** The calls of a {@code Host} that decide whether the collector's thread sleeps, as on a real heap. */
    enum Signal {
        /** Wakes it, unless a cycle is in progress. */
        REQUEST_CYCLE,
        /** Wakes it, if a cycle is in progress. */
        INVITE_WORKER,
        CYCLE_STARTED,
        /** It goes back to sleep. */
        CYCLE_ENDED
    }

    default void storeNeed(int mutator, Need need) {}

    default Need loadNeed(int mutator) {
        return Need.NOTHING;
    }

    default void signal(Signal signal) {}

    default boolean isWorkerAwake() {
        return true;
    }
}
