package io.tricolour.core;

import io.tricolour.core.spi.Step;

/**
 * A heap with no thread and no clock of its own, for tests under Lincheck, jcstress or plain JUnit. The collector moves
 * when a test {@linkplain #step steps} it, and when a thread would otherwise have to wait for it. {@link
 * HeapBuilder#buildStepped} makes one. Any thread may call any method.
 *
 * <p>Unlike other heaps:
 *
 * <ul>
 *   <li>A mutator belongs to no thread, and need not be parked or closed. Whoever waits for its answer polls for it while
 *       it is between two operations.
 *   <li>So each operation holds its mutator's lock. Operations of different mutators and the collector's steps overlap
 *       freely, but the lock orders one mutator's operations as a fence between them might.
 *   <li>It need not be closed, and closing it changes nothing: Lincheck goes on using an object that it has validated.
 * </ul>
 */
public interface SteppedHeap extends Heap {
    /** Takes the smallest step of the collector, which begins a cycle if none is in progress. */
    Step step();

    /**
     * Steps until the collector is in a {@linkplain HeapStatistics#phase phase}, to start a race close to it.
     *
     * @throws IllegalArgumentException if a whole cycle passes without it; the message lists the phases that there were
     */
    void stepUntil(String phase);

    /**
     * Checks what the collector promises of any one state, without moving it. It waits for operations and steps that are
     * under way. It also throws any earlier violation, which Lincheck may have taken for an operation's result.
     *
     * @throws ViolationException with the path from a root to the offending reference
     */
    void verify();
}
