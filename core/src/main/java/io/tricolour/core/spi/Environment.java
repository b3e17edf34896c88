package io.tricolour.core.spi;

import java.util.function.Function;

/** What a collector is built in. Use it only during {@link CollectorType#create}. */
public interface Environment {
    /** The memory. Keep it, but do not access it before {@link Collector#initialise}. */
    Memory memory();

    /** Where the roots are. */
    Roots roots();

    /** The address of the first word for objects. These words start out {@linkplain Memory#discard discarded}. */
    int heapBase();

    /** The number of words for objects. */
    int heapWords();

    /** The values of the collector's options. */
    Options options();

    /** Sets zeroed words aside, outside the heap, and returns the address of the first. The name shows in traces. */
    int reserve(String name, int words);

    /** The distance to keep between words that different threads write: two cache lines, or 1 under a checker. */
    int spacing();

    /** The number to give {@link Host#count} for the counter of this name. */
    int counter(String name);

    /**
     * Adds a worker to the one that runs cycles, up to 15 times. The name is one word, and shows in stories and in the
     * name of its thread. {@code actor} is called later, as {@link Collector#newWorker} is. An environment that wraps
     * another passes this on.
     */
    default WakeUp addWorker(String name, Function<Host, ExtraWorker> actor) {
        throw new UnsupportedOperationException(getClass().getName() + " does not pass addWorker on");
    }
}
