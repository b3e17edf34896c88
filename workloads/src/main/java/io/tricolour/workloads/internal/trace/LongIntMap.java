package io.tricolour.workloads.internal.trace;

import java.util.function.LongConsumer;

/** A hash map without boxing. A key that is absent has the value 0, and putting 0 removes it. */
final class LongIntMap {
    private static final int RUN_BITS = 3;

    private long[] keys = new long[64];
    private int[] values = new int[64];
    private int size;

    int size() {
        return size;
    }

    int get(long key) {
        return values[find(key)];
    }

    void put(long key, int value) {
        int index = find(key);
        boolean present = values[index] != 0;
        keys[index] = key;
        values[index] = value;
        if (present && value == 0) {
            size--;
            closeGap(index);
        } else if (!present && value != 0 && ++size > keys.length / 2) {
            grow();
        }
    }

    /** The key's number, counting keys from 1 in the order in which they were first asked for. */
    int number(long key) {
        int number = get(key);
        if (number == 0) {
            number = size + 1;
            put(key, number);
        }
        return number;
    }

    void forEachKey(LongConsumer action) {
        for (int index = 0; index < keys.length; index++) {
            if (values[index] != 0) {
                action.accept(keys[index]);
            }
        }
    }

    private int find(long key) {
        int index = home(key);
        while (values[index] != 0 && keys[index] != key) {
            index = (index + 1) & (keys.length - 1);
        }
        return index;
    }

    /** Consecutive keys share a cache line. */
    private int home(long key) {
        long hash = (key >>> RUN_BITS) * 0x9E37_79B9_7F4A_7C15L;
        return (int) ((hash >>> Long.numberOfLeadingZeros(keys.length - 1L)) ^ (key & ((1 << RUN_BITS) - 1)));
    }

    /** Moves back each later entry of the run that the gap would cut off from its home. */
    private void closeGap(int removed) {
        int mask = keys.length - 1;
        int gap = removed;
        for (int index = (gap + 1) & mask; values[index] != 0; index = (index + 1) & mask) {
            if (((index - home(keys[index])) & mask) >= ((index - gap) & mask)) {
                keys[gap] = keys[index];
                values[gap] = values[index];
                values[index] = 0;
                gap = index;
            }
        }
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldValues = values;
        keys = new long[2 * oldKeys.length];
        values = new int[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldValues[old] != 0) {
                int index = find(oldKeys[old]);
                keys[index] = oldKeys[old];
                values[index] = oldValues[old];
            }
        }
    }
}
