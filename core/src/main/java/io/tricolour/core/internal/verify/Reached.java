package io.tricolour.core.internal.verify;

import java.util.Arrays;

/** The objects that a breadth-first search has reached, in order, each with the way back to a root. */
final class Reached {
    private final int heapBase;
    private final int heapWords;
    private final long[] seen;
    private int[] objects = new int[16];
    private int[] parents = new int[16];
    private int[] places = new int[16];
    private int size;

    Reached(int heapBase, int heapWords) {
        this.heapBase = heapBase;
        this.heapWords = heapWords;
        this.seen = new long[heapWords / Long.SIZE + 1];
    }

    void clear() {
        for (int entry = 0; entry < size; entry++) {
            seen[(objects[entry] - heapBase) / Long.SIZE] = 0;
        }
        size = 0;
    }

    /** Forgets all but the first {@code entries}. */
    void truncate(int entries) {
        for (; size > entries; size--) {
            forget(objects[size - 1]);
        }
    }

    boolean contains(int object) {
        int offset = object - heapBase;
        return offset >= 0 && offset < heapWords && (seen[offset / Long.SIZE] & 1L << offset) != 0;
    }

    /** Keeps its entry, so that the ways back stay whole. It may be added again. */
    void forget(int object) {
        int offset = object - heapBase;
        seen[offset / Long.SIZE] &= ~(1L << offset);
    }

    /** For an object that was not reached before. */
    void add(int object, int parentEntry, int foundAt) {
        if (size == objects.length) {
            int capacity = size + size / 2;
            objects = Arrays.copyOf(objects, capacity);
            parents = Arrays.copyOf(parents, capacity);
            places = Arrays.copyOf(places, capacity);
        }
        int offset = object - heapBase;
        seen[offset / Long.SIZE] |= 1L << offset;
        objects[size] = object;
        parents[size] = parentEntry;
        places[size++] = foundAt;
    }

    int size() {
        return size;
    }

    int object(int entry) {
        return objects[entry];
    }

    int parent(int entry) {
        return parents[entry];
    }

    /** The address of the root or field that first led to this entry. */
    int foundAt(int entry) {
        return places[entry];
    }
}
