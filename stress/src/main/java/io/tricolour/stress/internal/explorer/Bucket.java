package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.function.LongConsumer;

/** The states of one memory: a set of placings, and a stack of those that are still to be expanded. */
final class Bucket {
    private static final long[] EMPTY = {};

    // Placings are stored inverted, so that zero is a free slot.
    private long[] table = new long[4];
    private int size;
    private long[] pending = EMPTY;
    private int pendingCount;

    /** False if the placing was there already. */
    boolean add(long placing) {
        int slot = slot(table, ~placing);
        if (table[slot] != 0) {
            return false;
        }
        table[slot] = ~placing;
        if (++size > table.length - table.length / 4) {
            grow();
        }
        return true;
    }

    /** What is in the first slot that {@link #add} would look at. It does not branch on what it reads. */
    long peek(long placing) {
        return table[Pair.hash(~placing) & (table.length - 1)];
    }

    static boolean holds(long peeked, long placing) {
        return peeked == ~placing;
    }

    void forEach(LongConsumer visitor) {
        for (long stored : table) {
            if (stored != 0) {
                visitor.accept(~stored);
            }
        }
    }

    void push(long placing) {
        if (pendingCount == pending.length) {
            pending = Arrays.copyOf(pending, Math.max(2, 2 * pendingCount));
        }
        pending[pendingCount++] = placing;
    }

    boolean hasPending() {
        return pendingCount > 0;
    }

    long pop() {
        return pending[--pendingCount];
    }

    /** Call when nothing is pending. */
    void rest() {
        pending = EMPTY;
    }

    private void grow() {
        long[] larger = new long[2 * table.length];
        for (long stored : table) {
            if (stored != 0) {
                larger[slot(larger, stored)] = stored;
            }
        }
        table = larger;
    }

    private static int slot(long[] table, long stored) {
        int last = table.length - 1;
        int slot = Pair.hash(stored) & last;
        while (table[slot] != 0 && table[slot] != stored) {
            slot = (slot + 1) & last;
        }
        return slot;
    }
}
