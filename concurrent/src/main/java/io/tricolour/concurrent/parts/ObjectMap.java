package io.tricolour.concurrent.parts;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * A set of objects in {@link Regions}, such as the marked ones: a bit for each heap word. No word of it serves two
 * regions, so a thread that is the only one to change a region's bits needs no atomic update. Lock-free.
 */
public final class ObjectMap {
    private final Memory memory;
    private final Regions regions;
    private final int heapBase;
    private final int shift;
    private final int lastBit;
    private final int first;

    /** An empty set. */
    public ObjectMap(Environment environment, String name, Regions regions) {
        int bitsInAWord = Math.min(Long.SIZE, regions.words());
        this.memory = environment.memory();
        this.regions = regions;
        this.heapBase = environment.heapBase();
        this.shift = Integer.numberOfTrailingZeros(bitsInAWord);
        this.lastBit = bitsInAWord - 1;
        this.first = environment.reserve(name, ((environment.heapWords() - 1) >> shift) + 1);
    }

    /** Whether an object is in the set, by a plain load. */
    public boolean contains(int object) {
        return memory.loadBits(word(object), bit(object)) != 0;
    }

    /** Adds an object atomically, and says whether this call did. */
    public boolean tryAdd(int object) {
        long bits = memory.loadPlain(word(object));
        while ((bits & bit(object)) == 0) {
            if (memory.compareAndSet(word(object), bits, bits | bit(object))) {
                return true;
            }
            bits = memory.loadPlain(word(object));
        }
        return false;
    }

    /** Adds an object, in a region whose bits nobody else is changing. */
    public void add(int object) {
        memory.storePlain(word(object), memory.loadPlain(word(object)) | bit(object));
    }

    /** Removes an object, on the same condition. */
    public void remove(int object) {
        memory.storePlain(word(object), memory.loadPlain(word(object)) & ~bit(object));
    }

    /** Removes all the objects of a region, on the same condition, and returns the work done. */
    public int clear(int region) {
        memory.fill(word(regions.start(region)), regions.words() >> shift, 0);
        return regions.words() >> shift;
    }

    /** The first object from the address {@code from} up to {@code end}, where a region ends; or 0. */
    public int next(int from, int end) {
        for (int address = from; address < end; address += lastBit + 1 - ((address - heapBase) & lastBit)) {
            long ahead = memory.loadPlain(word(address)) >>> ((address - heapBase) & lastBit);
            if (ahead != 0) {
                return address + Long.numberOfTrailingZeros(ahead);
            }
        }
        return 0;
    }

    private int word(int object) {
        return first + ((object - heapBase) >> shift);
    }

    private long bit(int object) {
        return 1L << ((object - heapBase) & lastBit);
    }
}
