package io.tricolour.explorer.internal.memory;

/** How a mutator whose allocation has failed tells the collector's thread. */
public interface RoomRequests {
    /** For a driver that starts the extra cycles itself. */
    RoomRequests IGNORED = new RoomRequests() {};

    default void storeStarved(int mutator, boolean starved) {}

    default boolean loadStarved(int mutator) {
        return false;
    }
}
