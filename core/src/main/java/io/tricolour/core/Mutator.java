package io.tricolour.core;

/**
 * One thread's access to the heap. A program never holds a reference: it names one of this mutator's <em>root
 * slots</em>, numbered from 0 and null at first, which is what lets objects move.
 *
 * <p><b>Threads.</b> Only the thread that attached may call. Before it blocks for any length of time it should
 * {@link #park}, or it holds up the collector. Stores have release and loads acquire ordering; compare-and-set and swap
 * are sequentially consistent.
 *
 * <p><b>Progress.</b> Under a concurrent collector no operation waits for another thread, except when the heap is
 * exhausted and during a flip. Both are reported as pauses.
 *
 * <p><b>Misuse</b> leaves the heap intact. It is an {@link IllegalStateException} from the wrong thread or when parked
 * or closed, an {@link IndexOutOfBoundsException} for a slot, global, field or data word out of range, and a {@link
 * NullPointerException} when the slot to read or write through holds null. A weak reference has no fields and no data
 * words.
 */
public interface Mutator extends AutoCloseable {
    /** Stands for null wherever an operation takes a slot whose value it stores or compares. */
    int NULL = -1;

    /**
     * Puts a new object in slot {@code into}, its fields null and its data zero.
     *
     * @throws HeapExhaustedException if collecting does not make room; the heap still works afterwards
     */
    void allocate(int into, int fields, int dataWords);

    /** Copies slot {@code value}, or {@link #NULL}, to slot {@code into}. */
    void move(int into, int value);

    /** Loads a field of the object in slot {@code base}. */
    void load(int into, int base, int field);

    /** Stores the reference in slot {@code value} to a field of the object in slot {@code base}. */
    void store(int base, int field, int value);

    /** Stores to the field only if it refers to the object in slot {@code expected}, and says whether it did. */
    boolean compareAndSet(int base, int field, int expected, int value);

    /** Stores to the field and puts what it held in slot {@code into}, in one atomic step. */
    void swap(int into, int base, int field, int value);

    /**
     * Copies {@code count} reference fields, each by a load and then a store. It goes lowest first, unless the ranges
     * overlap so that this would overwrite a field before reading it.
     */
    void copy(int to, int toField, int from, int fromField, int count);

    /** Like {@link #load}, from a global. */
    void loadGlobal(int into, int global);

    /** Like {@link #store}, to a global. */
    void storeGlobal(int global, int value);

    /** Like {@link #compareAndSet}, on a global. */
    boolean compareAndSetGlobal(int global, int expected, int value);

    /** Like {@link #swap}, on a global. */
    void swapGlobal(int into, int global, int value);

    /**
     * Puts a new weak reference in slot {@code into}: an object that refers to the one in slot {@code target} without
     * keeping it. With a null target it is cleared from the start.
     *
     * @throws UnsupportedOperationException unless the heap {@linkplain Heap#supportsWeakReferences supports them}
     * @throws HeapExhaustedException if collecting does not make room; the heap still works afterwards
     */
    void allocateWeak(int into, int target);

    /**
     * Loads the target of the weak reference in slot {@code weak}, or null if the collector has cleared it, which it
     * does only while no path of ordinary references leads there from a root. It never waits for the collector.
     *
     * @throws IllegalArgumentException if the slot holds an ordinary object
     */
    void loadWeak(int into, int weak);

    /** Whether the slot holds a weak reference, cleared or not. */
    boolean isWeak(int slot);

    /** Reads a data word of the object in slot {@code base}. */
    long readData(int base, int index);

    /** Writes a data word of the object in slot {@code base}. */
    void writeData(int base, int index, long value);

    /**
     * Reads {@code count} data words, from word {@code index} on, into an array from {@code offset} on. It acquires as a
     * whole, but is not atomic and reads in any order.
     */
    void readData(int base, int index, long[] into, int offset, int count);

    /** Writes {@code count} data words in the same way. It releases as a whole. If any is out of range, none is written. */
    void writeData(int base, int index, long[] from, int offset, int count);

    /** Whether both slots name one object, or both hold null. */
    boolean same(int first, int second);

    /** Whether the slot holds null. */
    boolean isNull(int slot);

    /** The number of reference fields of the object in slot {@code base}. */
    int fields(int base);

    /** The number of data words of the object in slot {@code base}. */
    int dataWords(int base);

    /** Answers the collector, as every other operation does first. Call it in long loops that leave the heap alone. */
    void poll();

    /** Leaves the heap until {@link #unpark}. The slots stay roots, and the collector answers for this thread. */
    void park();

    /** Comes back from {@link #park}, in whatever phase the collector is by now. */
    void unpark();

    /** The number under which this mutator's pauses are reported; a later mutator may get it after this one closes. */
    int id();

    /** Detaches from the heap and drops the roots. Closing twice does nothing. */
    @Override
    void close();
}
