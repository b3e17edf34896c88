package io.tricolour.core.spi;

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
}
