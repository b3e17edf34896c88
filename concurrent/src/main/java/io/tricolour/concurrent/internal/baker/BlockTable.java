package io.tricolour.concurrent.internal.baker;

import io.tricolour.concurrent.parts.RunSearch;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * What each block is used for, in two bits: free, one of the semispaces 1 and 2, or large. It is at once the pool of
 * free blocks and the read barrier's map. Semispaces take blocks from the bottom and large objects from the top, which
 * keeps long runs free. Any thread may call; {@link #take} is lock-free and {@link #takeRun} obstruction-free.
 */
public final class BlockTable {
    public static final int FREE = 0;
    public static final int LARGE = 3;
    public static final int NONE = -1;
    static final int BLOCKS_IN_A_WORD = 32;

    private static final long LOW_BITS = 0x5555_5555_5555_5555L;
    // A search misses only if blocks are freed behind it while all those ahead are taken, and that this many times.
    private static final int MOST_SEARCHES = 1000;

    private final Memory memory;
    private final Geometry geometry;
    private final int table;
    private final int words;
    private final int base;
    private final int shift;

    /** A table for the heap and the options of a {@code baker} environment, for testing it alone. */
    public BlockTable(Environment environment) {
        this(environment, Geometry.of(environment));
    }

    BlockTable(Environment environment, Geometry geometry) {
        this.memory = environment.memory();
        this.geometry = geometry;
        this.base = geometry.base();
        this.shift = geometry.shift();
        // One more than needed where the heap ends in part of a block, which reads as free.
        this.words = geometry.blocks() / BLOCKS_IN_A_WORD + 1;
        this.table = environment.reserve("blocks", words);
    }

    static int otherSpace(int space) {
        return 3 - space;
    }

    int words() {
        return words;
    }

    /** Plain is enough: a thread comes by a reference only through an acquiring load, after its block was taken. */
    int useAt(int address) {
        return use((address - base) >>> shift);
    }

    /** What a block is used for. */
    public int use(int block) {
        return (int) (memory.loadBits(wordOf(block), 3L << position(block)) >>> position(block));
    }

    /** Takes the first free block from {@code hint} on, for a semispace. The {@link Ledger} says that there is one. */
    public int take(int space, int hint) {
        int block = hint;
        for (int searches = 0; searches < MOST_SEARCHES; ) {
            if (block >= geometry.blocks()) {
                block = 0;
                searches++;
            }
            long word = memory.loadVolatile(wordOf(block));
            long free = having(word, FREE) >>> position(block);
            if (free == 0) {
                block = nextWord(block);
                continue;
            }
            block += Long.numberOfTrailingZeros(free) / 2;
            if (block < geometry.blocks()
                    && memory.compareAndSet(wordOf(block), word, word | (long) space << position(block))) {
                return block;
            }
        }
        throw new IllegalStateException("baker has no free block although its ledger promised one");
    }

    /** Takes the highest run of free blocks for a large object, and returns its first block or {@link #NONE}. */
    public int takeRun(int count) {
        return firstOfRun(takeRun(count, 0, geometry.blocks()), count);
    }

    /** A search from the top down, whose results are for {@link #firstOfRun}. */
    RunSearch newRunSearch(Host host) {
        return new RunSearch(this::takeRun, geometry.blocks(), BLOCKS_IN_A_WORD, host);
    }

    /** The lowest block of a run that has {@code above} blocks above it; {@link #NONE} stays. */
    int firstOfRun(int above, int count) {
        return above == RunSearch.NONE ? NONE : geometry.blocks() - above - count;
    }

    private int takeRun(int count, int fewestAbove, int mostAbove) {
        int end = geometry.blocks() - fewestAbove;
        int block = end;
        while (block > 0 && geometry.blocks() - end < mostAbove) {
            int firstInWord = (block - 1) & -BLOCKS_IN_A_WORD;
            long word = memory.loadVolatile(wordOf(firstInWord));
            if (having(word, FREE) == 0) {
                block = firstInWord;
                end = block;
            }
            while (block > firstInWord && end - block < count) {
                block--;
                if ((word >>> position(block) & 3) != FREE) {
                    end = block;
                }
            }
            if (end - block == count) {
                if (claim(block, end)) {
                    return geometry.blocks() - end;
                }
                block = end;
            }
        }
        return RunSearch.NONE;
    }

    /** Gives back blocks that the caller took. */
    public void free(int first, int count) {
        for (int block = first; block < first + count; block = nextWord(block)) {
            memory.getAndClearBits(wordOf(block), bits(block, first + count));
        }
    }

    /** One word of the table, for {@link #having}. */
    long load(int index) {
        return memory.loadVolatile(table + index);
    }

    /** The low bit of each block in a table word that has this use. */
    static long having(long word, int use) {
        long differing = word ^ use * LOW_BITS;
        return ~(differing | differing >>> 1) & LOW_BITS;
    }

    /** The first block of a result of {@link #having}. */
    static int lowest(int index, long blocks) {
        return index * BLOCKS_IN_A_WORD + Long.numberOfTrailingZeros(blocks) / 2;
    }

    /** Discards and frees a result of {@link #having}. */
    void release(int index, long blocks) {
        if (blocks == 0) {
            return;
        }
        for (long left = blocks; left != 0; left &= left - 1) {
            memory.discard(geometry.start(lowest(index, left)), geometry.blockWords());
        }
        memory.getAndClearBits(table + index, blocks * 3);
    }

    int usedBlocks() {
        int used = 0;
        for (int index = 0; index < words; index++) {
            used += BLOCKS_IN_A_WORD - Long.bitCount(having(load(index), FREE));
        }
        return used;
    }

    private boolean claim(int first, int end) {
        for (int block = first; block < end; block = nextWord(block)) {
            long wanted = bits(block, end);
            long word = memory.loadVolatile(wordOf(block));
            if ((word & wanted) != 0 || !memory.compareAndSet(wordOf(block), word, word | wanted)) {
                free(first, block - first);
                return false;
            }
        }
        return true;
    }

    /** Both bits of each block in {@code block}'s word, from there up to {@code end}. */
    private static long bits(int block, int end) {
        int count = Math.min(end, nextWord(block)) - block;
        return -1L >>> (Long.SIZE - 2 * count) << position(block);
    }

    private static int position(int block) {
        return 2 * (block & (BLOCKS_IN_A_WORD - 1));
    }

    private static int nextWord(int block) {
        return (block | (BLOCKS_IN_A_WORD - 1)) + 1;
    }

    private int wordOf(int block) {
        return table + (block >>> 5);
    }
}
