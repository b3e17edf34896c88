package io.tricolour.core.parts;

/**
 * The collection of a {@link StopTheWorldCollector}. Each actor has its own, and calls it in one step while every mutator
 * is stopped, so plain accesses will do. Its fields are scratch: it sets them before it reads them.
 */
@FunctionalInterface
public interface Reclaimer {
    /** Collects the whole heap. */
    void collect();

    /** Collects after an object of this size did not fit, which may take less than {@link #collect}. */
    default void collectFor(int words) {
        collect();
    }
}
