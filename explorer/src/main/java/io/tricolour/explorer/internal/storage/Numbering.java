package io.tricolour.explorer.internal.storage;

import java.util.Arrays;

/** Gives longs the numbers 0, 1, 2 and so on, in the order in which they are first seen. */
public final class Numbering {
    public static final int NONE = -1;

    private static final int LARGEST_TABLE = 1 << 30;

    private long[] keys = new long[4];
    private int[] table = new int[8];
    private int size;

    public int size() {
        return size;
    }

    public long key(int number) {
        return keys[number];
    }

    /** The key's number, or {@link #NONE}. */
    public int find(long key) {
        return table[slot(key)] - 1;
    }

    /** The key's number, which is the old {@link #size} if it is new. */
    public int number(long key) {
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

    /** {@link #find} for many keys. Each look-up misses the cache twice, and here the processor waits for all at once. */
    public void findAll(long[] wanted, int[] numbers, int count) {
        for (int i = 0; i < count; i++) {
            numbers[i] = table[Pair.hash(wanted[i]) & (table.length - 1)] - 1;
        }
        for (int i = 0; i < count; i++) {
            // Without a branch, which would make the next load wait for this one.
            long difference = keys[Math.max(0, numbers[i])] ^ wanted[i];
            numbers[i] |= (int) ((difference | -difference) >> (Long.SIZE - 1));
        }
        for (int i = 0; i < count; i++) {
            if (numbers[i] == NONE) {
                numbers[i] = find(wanted[i]);
            }
        }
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
