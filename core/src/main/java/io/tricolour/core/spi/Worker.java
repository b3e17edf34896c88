package io.tricolour.core.spi;

import io.tricolour.core.CycleKind;

/**
 * The actor that runs cycles. A heap has one, stepped by the collector's thread or, when there is none, by whoever
 * asks for a collection. It is never a running mutator's thread. Any others are {@link ExtraWorker}s.
 */
public interface Worker extends Actor {
    /**
     * Takes the cycle further, first beginning a full one if none is in progress: the driver decides when that is
     * wanted. Never waits.
     *
     * @param budget about how many heap words to read or write; some progress is made even with 1. The step in which a
     *     stopped world is collected ignores it
     */
    Step step(int budget);

    /**
     * The same, but a cycle that it begins need only be of this kind, and may be of a greater one. For a collector with
     * several {@linkplain Collector#cycleKinds kinds}.
     */
    default Step step(int budget, CycleKind kind) {
        return step(budget);
    }
}
