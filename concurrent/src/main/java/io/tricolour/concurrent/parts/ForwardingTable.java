package io.tricolour.concurrent.parts;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Where the objects of evacuated {@link Regions} have gone. It lies outside the heap, so a region can be reused while
 * stale references to it remain. Each such region has a hash table, cut from a pool of an eighth of the heap's size.
 *
 * <p>Any thread may {@link #find} and {@link #forward}, which are wait-free. One actor does the rest, and lets a
 * handshake or a stop pass between opening or dropping a table and any use of it.
 */
public final class ForwardingTable {
    private static final int HEAP_OVER_POOL = 8;
    private static final int SMALL_HEAP_WORDS = 256;
    private static final int ENTRIES_FOR_AN_OBJECT = 2;
    private static final int GOLDEN_RATIO = 0x9E3779B9;
    // A region's word has its table's size in the high half, and its address in the low. An entry has from and to.
    private static final int HIGH = Integer.SIZE;
    private static final long CLOSED = Long.MIN_VALUE;

    private final Memory memory;
    private final Regions regions;
    private final int tables;
    private final int usedWord;
    private final int pool;
    private final int poolWords;

    /** With no table for any region. */
    public ForwardingTable(Environment environment, Regions regions) {
        int heapWords = environment.heapWords();
        int least = Math.max(ENTRIES_FOR_AN_OBJECT * regions.words(), Math.min(heapWords, SMALL_HEAP_WORDS));
        this.memory = environment.memory();
        this.regions = regions;
        this.poolWords = Math.max(least, heapWords / HEAP_OVER_POOL);
        this.tables = environment.reserve("forwarding tables", regions.count() + 1);
        this.usedWord = environment.reserve("forwarding entries in use", 1);
        this.pool = environment.reserve("forwarding", poolWords);
    }

    /** How many objects all the tables together can hold. */
    public int capacity() {
        return poolWords / ENTRIES_FOR_AN_OBJECT;
    }

    /** Makes the whole pool available again. Each region's table must then be dropped before any is used. */
    public void reset() {
        memory.discard(pool, (int) memory.loadPlain(usedWord));
        memory.storePlain(usedWord, 0);
    }

    /** Whether no table has been opened since the last {@link #reset}. */
    public boolean isEmpty() {
        return memory.loadPlain(usedWord) == 0;
    }

    /** Forgets a region's table, if it has one. */
    public void drop(int region) {
        if (memory.loadPlain(tables + region) != 0) {
            memory.storePlain(tables + region, 0);
        }
    }

    /** Gives a region a table for so many objects, unless the pool is used up. Returns the work done. */
    public int open(int region, int objects) {
        int used = (int) memory.loadPlain(usedWord);
        int size = ENTRIES_FOR_AN_OBJECT * objects;
        if (size > poolWords - used) {
            return 1;
        }
        memory.storePlain(usedWord, used + size);
        memory.fill(pool + used, size, 0);
        memory.storePlain(tables + region, (long) size << HIGH | (pool + used));
        return size;
    }

    /** Notes that all of a region's objects are forwarded. Its table stays. */
    public void close(int region) {
        memory.storePlain(tables + region, memory.loadPlain(tables + region) | CLOSED);
    }

    /** Whether a region has a table that is not closed. */
    public boolean isOpen(int region) {
        return memory.loadPlain(tables + region) > 0;
    }

    /** Where the object that was at this address is: there, if its region has no table; 0 if nobody has said yet. */
    public int find(int object) {
        return probe(object, 0);
    }

    /** Says where an object is to be, which may be where it is. The first to say so wins; returns the winner's address. */
    public int forward(int object, int copy) {
        return probe(object, copy);
    }

    private int probe(int object, int copy) {
        long table = memory.loadBits(tables + regions.of(object), ~CLOSED);
        int size = (int) (table >>> HIGH);
        int index = (int) ((Integer.toUnsignedLong(object * GOLDEN_RATIO) * size) >>> HIGH);
        for (int probes = 0; probes < size; probes++) {
            int address = (int) table + index;
            if (copy != 0 && memory.compareAndSet(address, 0, (long) object << HIGH | copy)) {
                return copy;
            }
            long entry = memory.loadAcquire(address);
            if (entry == 0 || entry >>> HIGH == object) {
                return (int) entry;
            }
            index = index + 1 == size ? 0 : index + 1;
        }
        return object;
    }
}
