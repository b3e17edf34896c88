package io.tricolour.stress.internal.explorer;

import java.util.Arrays;

/** Gives longs the numbers 0, 1, 2 and so on, in the order in which they are first seen. */
final class Numbering {
    static final int NONE = -1;

    private static final int LARGEST_TABLE = 1 << 30;

    private long[] keys = new long[4];
    private int[] table = new int[8];
    private int size;

    int size() {
        return size;
    }

    long key(int number) {
        return keys[number];
    }

    /** The key's number, or {@link #NONE}. */
    int find(long key) {
        return table[slot(key)] - 1;
    }

    /** The key's number, which is the old {@link #size} if it is new. */
    int number(long key) {
        int slot = slot(key);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        keys[size++] = key;
        table[slot] = size;
        if (size == keys.length) {
            grow();
        }
        return size - 1;
    }

    private int slot(long key) {
        int last = table.length - 1;
        int slot = Pair.hash(key) & last;
        while (table[slot] != 0 && keys[table[slot] - 1] != key) {
            slot = (slot + 1) & last;
        }
        return slot;
    }

    private void grow() {
        if (table.length == LARGEST_TABLE) {
            throw new OutOfMemoryError("a table of the search is full");
        }
        keys = Arrays.copyOf(keys, 2 * size);
        table = new int[4 * size];
        for (int number = 0; number < size; number++) {
            table[slot(keys[number])] = number + 1;
        }
    }
}
