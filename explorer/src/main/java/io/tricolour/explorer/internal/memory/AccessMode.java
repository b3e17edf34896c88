package io.tricolour.explorer.internal.memory;

/** The kind of an access and its ordering, as {@link java.lang.invoke.VarHandle} has them. */
public enum AccessMode {
    PLAIN_LOAD,
    ACQUIRE_LOAD,
    VOLATILE_LOAD,
    PLAIN_STORE,
    RELEASE_STORE,
    VOLATILE_STORE,
    /** An atomic read-modify-write, whether or not it changes the word. */
    UPDATE,
    FENCE;

    public boolean isLoad() {
        return this == PLAIN_LOAD || this == ACQUIRE_LOAD || this == VOLATILE_LOAD;
    }

    public boolean isStore() {
        return this == PLAIN_STORE || this == RELEASE_STORE || this == VOLATILE_STORE;
    }

    /** Whether it is a store or an update, and so can be late. */
    public boolean writes() {
        return isStore() || this == UPDATE;
    }

    /** Whether its thread's later accesses come after it. */
    public boolean acquires() {
        return this == ACQUIRE_LOAD || this == VOLATILE_LOAD || this == UPDATE || this == FENCE;
    }

    /** Whether its thread's earlier accesses come before it. */
    public boolean releases() {
        return this == RELEASE_STORE || this == VOLATILE_STORE || this == UPDATE || this == FENCE;
    }
}
