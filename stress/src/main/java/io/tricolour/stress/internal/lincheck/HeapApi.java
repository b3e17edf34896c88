package io.tricolour.stress.internal.lincheck;

/**
 * The Mutator API as atomic operations. There are three places: 0 is a global, and 1 and 2 are the fields of an object.
 * Each holds an item, which has an id and a value. A thread has one item in hand, and remembers the one before. Where an
 * operation returns an id or a value, 0 stands for null.
 */
public interface HeapApi {
    int PLACES = 3;
    /** Place {@code p} starts with item {@code p + 1}, so new ids begin here. */
    int FIRST_NEW_ID = PLACES + 1;

    /** Fills the places, and lets the collector get about so many steps ahead. */
    void open(int steps);

    void create(int thread, int id);

    long load(int thread, int place);

    void store(int thread, int place);

    /** Replaces the item before by the one in hand. */
    boolean compareAndSet(int thread, int place);

    long swap(int thread, int place);

    long readValue(int thread);

    void writeValue(int thread, int value);

    void parkAndUnpark(int thread);

    /** Drops the thread's items. Its next operation attaches again. */
    void detach(int thread);

    /** Runs the collector for about so many steps. */
    void collect(int steps);

    /** Once the race is over, lets the collector free whatever it has lost sight of. */
    void settle();
}
