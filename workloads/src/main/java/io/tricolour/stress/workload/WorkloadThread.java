package io.tricolour.stress.workload;

import io.tricolour.core.Mutator;

/** What a {@link Workload} is given on each of its threads. Only that thread may call. */
public interface WorkloadThread {
    /** Which thread this is, from 0. */
    int index();

    /** This thread's mutator. The workload may park it for a while, but returns with it attached and not parked. */
    Mutator mutator();

    /** Closes this thread's mutator, which drops its roots, and attaches a new one in its place. */
    Mutator reattach();

    /**
     * Starts one of the workload's own operations, the unit of its latency and progress. At a fixed arrival rate, this
     * waits until the operation is due. It allocates nothing.
     */
    void beginOperation();

    /** Ends the operation. */
    void endOperation();

    /** Adds to a rate that the run reports, such as a cache's {@code hit rate}: all threads' successes over their tries. */
    default void reportRate(String name, long successes, long tries) {}
}
