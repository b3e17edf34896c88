package io.tricolour.concurrent.internal.baker;

import io.tricolour.concurrent.parts.RunSearch;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/**
 * Objects that take whole blocks and never move. A word for each of their blocks names the object, and that of the
 * first block also holds the mark: the semispace that the object counts as being in. So a flip makes all of them white
 * without touching one. Any thread may call, and none waits.
 */
final class LargeObjects {
    private final Memory memory;
    private final Geometry geometry;
    private final BlockTable blocks;
    private final int owners;

    LargeObjects(Environment environment, Geometry geometry, BlockTable blocks) {
        this.memory = environment.memory();
        this.geometry = geometry;
        this.blocks = blocks;
        this.owners = environment.reserve("large owners", geometry.blocks());
    }

    /** Makes a black object in blocks that are paid for, or returns 0 if no run of them is long enough. */
    int allocate(long header, int toSpace, boolean zeroed, RunSearch search) {
        int words = Header.words(header);
        int count = geometry.blocksFor(words);
        int first = blocks.firstOfRun(search.take(count), count);
        if (first == BlockTable.NONE) {
            return 0;
        }
        int object = geometry.start(first);
        if (zeroed) {
            memory.fill(object + 1, words - 1, 0);
        }
        memory.storePlain(object, header);
        memory.fill(owners + first + 1, count - 1, entry(object, 0));
        memory.storeRelease(owners + first, entry(object, toSpace));
        return object;
    }

    /** Marks a white object, and says whether this thread did. */
    boolean tryMark(int object, int fromSpace) {
        long white = entry(object, fromSpace);
        int word = owners + geometry.blockOf(object);
        return memory.loadAcquire(word) == white
                && memory.compareAndSet(word, white, entry(object, BlockTable.otherSpace(fromSpace)));
    }

    /** Whether a large object starts here, and counts as being in this semispace. */
    boolean isIn(int space, int object) {
        return memory.loadAcquire(owners + geometry.blockOf(object)) == entry(object, space);
    }

    /** The object that an address in a large block lies in, or 0 while that is being made or freed. */
    int objectAt(int address) {
        return (int) (memory.loadBits(owners + geometry.blockOf(address), ~3L) >>> 2);
    }

    /** Frees the white object that starts at this block, if there is one, and returns how many blocks that freed. */
    int sweep(int block, int fromSpace) {
        int object = geometry.start(block);
        if (!isIn(fromSpace, object)) {
            return 0;
        }
        int words = Header.words(Header.shape(memory, object));
        int count = geometry.blocksFor(words);
        memory.fill(owners + block, count, 0);
        memory.discard(object, words);
        blocks.free(block, count);
        return count;
    }

    private static long entry(int object, int space) {
        return (long) object << 2 | space;
    }
}
