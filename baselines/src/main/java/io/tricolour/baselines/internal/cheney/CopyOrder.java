package io.tricolour.baselines.internal.cheney;

import io.tricolour.core.spi.Host;

/** The order in which one actor visits the copies' fields, which decides where each object lands in to-space. */
interface CopyOrder {
    /** To-space is still empty. */
    default void begin() {}

    /** Visits a root, or a field outside to-space. */
    void visit(int address);

    /** Visits the fields in to-space until none is left. */
    default void drain() {}

    default void finish(Host host) {}
}
