package io.tricolour.core.parts;

import io.tricolour.core.CycleKind;

/**
 * The collection of a {@link StopTheWorldCollector}. Each actor has its own, and calls it in one step while every mutator
 * is stopped, so plain accesses will do. Its fields are scratch: it sets them before it reads them.
 */
@FunctionalInterface
public interface Reclaimer {
    /** Collects the whole heap. */
    void collect();

    /** Collects at least as much as a cycle of this kind does, for a collector with several kinds. */
    default void collect(CycleKind kind) {
        collect();
    }

    /** The kind of the collection that has just been made. */
    default CycleKind lastKind() {
        return CycleKind.FULL;
    }

    /** Collects after an object of this size did not fit, which may take less than {@link #collect}. */
    default void collectFor(int words) {
        collect();
    }
}
