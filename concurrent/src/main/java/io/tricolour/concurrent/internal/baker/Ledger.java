package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * The space accounting, which refuses an allocation rather than let a copy run out of room. Lock-free; any thread.
 *
 * <p>It counts in blocks: <i>young</i> for the small objects made since the last flip and the survivors of a finished
 * cycle, <i>old</i> for from-space, and <i>large</i>. A unit of young or old stands for objects of at most {@link
 * Geometry#blockWeight}. With <i>A</i> actors it keeps 2(young + old) + large + 3A &le; blocks. That is enough:
 *
 * <ul>
 *   <li>An actor leaves a copy block only for an object that does not fit and whose race it has won; a lost copy is
 *       taken back, with any block opened for it. The gap is smaller than that object, and so is covered by its weight
 *       or, if it is tiny, by the block's. Copies of <i>n</i> units thus fill at most <i>n</i> blocks, plus an open one
 *       and a tentative one for each actor.
 *   <li>So from-space is at most old + A blocks, its copies old + 2A, and new objects young.
 *   <li>The survivors weigh no more than from-space did, so the bound holds for the next cycle too.
 * </ul>
 *
 * <p>Blocks are charged before they are taken, and refunded after they are freed.
 */
final class Ledger {
    /** A block of small objects costs itself and the room for their copies. */
    static final int SMALL_BLOCK_CHARGE = 2;

    /** What a charge returns in place of a balance when the heap is full. */
    static final long REFUSED = -1;

    private static final int BITS = 21;
    private static final long MASK = (1L << BITS) - 1;
    private static final long YOUNG = 1;
    private static final long OLD = 1L << BITS;
    private static final long LARGE = 1L << (2 * BITS);

    private final Memory memory;
    private final int balanceWord;
    private final int capacity;
    private final int blockWeight;

    Ledger(Environment environment, Geometry geometry) {
        this.memory = environment.memory();
        this.balanceWord = environment.reserve("ledger", 1);
        this.capacity = geometry.capacity();
        this.blockWeight = geometry.blockWeight();
    }

    /** The blocks that a balance commits, out of {@link Geometry#capacity}. */
    static int charged(long balance) {
        return SMALL_BLOCK_CHARGE * small(balance) + large(balance);
    }

    /** The blocks that a cycle would have to scan if everything were alive. */
    static int occupied(long balance) {
        return small(balance) + large(balance);
    }

    /** Charges for one block of new small objects, and returns the new balance or {@link #REFUSED}. */
    long chargeSmall() {
        return charge(YOUNG);
    }

    /** Charges for a large object, and returns the new balance or {@link #REFUSED}. */
    long chargeLarge(int blocks) {
        return blocks > capacity ? REFUSED : charge(blocks * LARGE);
    }

    void refundLarge(int blocks) {
        memory.getAndAdd(balanceWord, -blocks * LARGE);
    }

    long balance() {
        return memory.loadVolatile(balanceWord);
    }

    /** Makes the young old. The world is stopped. */
    void flip() {
        long balance = memory.loadPlain(balanceWord);
        memory.storePlain(balanceWord, balance + (balance & MASK) * (OLD - YOUNG));
    }

    /** Whether a flip has made something old that is not yet settled. */
    boolean hasFromSpace() {
        return memory.loadBits(balanceWord, MASK * OLD) != 0;
    }

    /** Exchanges from-space, now free, for its survivors. */
    void settle(int survivorsWeight) {
        long old = memory.loadBits(balanceWord, MASK * OLD);
        memory.getAndAdd(balanceWord, (survivorsWeight + blockWeight - 1L) / blockWeight * YOUNG - old);
    }

    private long charge(long amount) {
        while (true) {
            long balance = memory.loadVolatile(balanceWord);
            if (charged(balance) + charged(amount) > capacity) {
                return REFUSED;
            }
            if (memory.compareAndSet(balanceWord, balance, balance + amount)) {
                return balance + amount;
            }
        }
    }

    private static int small(long balance) {
        return (int) ((balance & MASK) + (balance >>> BITS & MASK));
    }

    private static int large(long balance) {
        return (int) (balance >>> (2 * BITS));
    }
}
