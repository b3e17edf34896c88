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

    /** Whether it has a place in the one order of volatile accesses. */
    public boolean isVolatile() {
        return this == VOLATILE_LOAD || this == VOLATILE_STORE || this == UPDATE || this == FENCE;
    }

    /** Whether its thread's later volatile accesses come after all that is in that order by now. */
    public boolean orders() {
        return this == ACQUIRE_LOAD || isVolatile();
    }
}
