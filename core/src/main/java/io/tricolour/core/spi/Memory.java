package io.tricolour.core.spi;

/**
 * The 64-bit words in which everything that two threads share must live: objects, colours, lists, phases. The checkers
 * see a collector only through this seam, so it has no lock, atomic or volatile field of its own.
 *
 * <p>Any thread may call any method. The orderings are those of {@link java.lang.invoke.VarHandle}; every
 * read-modify-write is sequentially consistent. Bulk operations are plain accesses and not atomic.
 *
 * <p>Loads, stores, the fence and the bulk operations are wait-free. An update that the JVM has no instruction for is a
 * loop, and then only lock-free: see each method. On ARM before 8.1, every update is such a loop.
 */
public interface Memory {
    /** Reads with no ordering. */
    long loadPlain(int address);

    /** A plain read of the masked bits alone, which tells the explorer that a change to the others does not matter. */
    long loadBits(int address, long mask);

    /** Reads, before any later access of this thread. */
    long loadAcquire(int address);

    /** Reads, in one order with all other volatile accesses. */
    long loadVolatile(int address);

    /** Writes with no ordering. */
    void storePlain(int address, long value);

    /** Writes, after every earlier access of this thread. A later load may overtake it. */
    void storeRelease(int address, long value);

    /** Writes, in one order with all other volatile accesses. A later load that is not volatile may overtake it. */
    void storeVolatile(int address, long value);

    /** Writes only if the word holds {@code expected}, and says whether it did. Wait-free. */
    boolean compareAndSet(int address, long expected, long value);

    /** Writes, and returns what the word held. Wait-free once compiled, and lock-free until then. */
    long getAndSet(int address, long value);

    /** Adds, and returns what the word held. Wait-free once compiled, and lock-free until then. */
    long getAndAdd(int address, long delta);

    /** Sets the masked bits atomically. Lock-free: it is a compare-and-set loop. */
    void setBits(int address, long mask);

    /** Clears the masked bits atomically, and returns those of them that were set. Lock-free, like {@link #setBits}. */
    long getAndClearBits(int address, long mask);

    /** Orders every earlier access of this thread before every later one. */
    void fence();

    /** Writes one value to {@code count} words. */
    void fill(int from, int count, long value);

    /** Copies {@code count} words; the ranges may overlap. */
    void copy(int from, int to, int count);

    /**
     * Declares words dead: they hold anything until they are written again. Call it on whatever is freed. It costs
     * nothing at full speed, while the checkers poison the words, which exposes a later use and merges equal states.
     */
    void discard(int from, int count);
}
