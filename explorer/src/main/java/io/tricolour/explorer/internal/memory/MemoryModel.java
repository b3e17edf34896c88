package io.tricolour.explorer.internal.memory;

/** When a store becomes visible to the other threads. */
public enum MemoryModel {
    /** At once. */
    SC,
    /** When it leaves its thread's first-in, first-out buffer, which volatile stores, atomic updates and fences drain. */
    TSO,
    /** At once, but for one {@link LateStore} at a time. */
    ARM
}
