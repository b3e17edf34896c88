package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Options;

/**
 * How the heap is cut into blocks, and what an object weighs in the {@link Ledger}. Sizes are in words.
 *
 * @param base the address of block 0
 * @param shift the logarithm of a block's size
 * @param blocks how many blocks there are
 * @param tinyWords objects up to this size weigh no more than their size
 * @param smallWords objects above this size are large
 * @param mutators how many mutators may be attached
 */
record Geometry(int base, int shift, int blocks, int tinyWords, int smallWords, int mutators) {
    static final int MOST_BLOCKS = 1 << 20;

    private static final int SMALLEST_BLOCK = 8;
    private static final int LARGEST_AUTOMATIC_BLOCK = 8192;
    static final int LARGEST_BLOCK = 1 << 20;
    private static final int BLOCKS_FOR_EACH_ACTOR = 24;
    private static final int FEWEST_AUTOMATIC_BLOCKS = 256;

    static Geometry of(Environment environment) {
        Options options = environment.options();
        int mutators = environment.roots().mutators();
        int block = options.text(BakerType.BLOCK).equals(BakerType.AUTO)
                ? blockWordsFor(environment.heapWords(), mutators)
                : words(options, BakerType.BLOCK, SMALLEST_BLOCK, LARGEST_BLOCK);
        if (Integer.bitCount(block) != 1) {
            throw new BadInputException(
                    "baker: block must be a power of two, not '" + options.text(BakerType.BLOCK) + "'");
        }
        int blocks = environment.heapWords() / block;
        if (blocks > MOST_BLOCKS) {
            throw new BadInputException("baker: block is too small for this heap, which may have at most " + MOST_BLOCKS
                    + " blocks and would have " + blocks);
        }
        int small = options.text(BakerType.LARGE).equals(BakerType.AUTO)
                ? block / 4
                : words(options, BakerType.LARGE, 0, block / 4);
        int tiny = Math.min(small, tinyWords(block));
        return new Geometry(
                environment.heapBase(), Integer.numberOfTrailingZeros(block), blocks, tiny, small, mutators);
    }

    /** The largest block that leaves the actors' partly filled ones a small share of the heap. */
    static int blockWordsFor(long heapWords, int mutators) {
        long wanted = Math.max(FEWEST_AUTOMATIC_BLOCKS, BLOCKS_FOR_EACH_ACTOR * (mutators + 1L));
        return (int)
                Math.max(SMALLEST_BLOCK, Math.min(LARGEST_AUTOMATIC_BLOCK, Long.highestOneBit(heapWords / wanted)));
    }

    static int tinyWords(int blockWords) {
        return Math.max(4, blockWords / 32);
    }

    /** Three for each actor that copies: see {@link Ledger}. */
    static int spareBlocks(int mutators) {
        return 3 * (mutators + 1);
    }

    private static int words(Options options, String name, int min, int max) {
        return (int) (options.bytes(name, (long) min * Long.BYTES, (long) max * Long.BYTES) / Long.BYTES);
    }

    /** The blocks that the ledger may promise. */
    int capacity() {
        return Math.max(0, blocks - spareBlocks(mutators));
    }

    int blockWords() {
        return 1 << shift;
    }

    /** An object's size, plus the gap that it can leave at the end of a block unless {@link #blockWeight} allows for it. */
    int weight(int words) {
        return words <= tinyWords ? words : 2 * words - 1;
    }

    /** The weight that any block is sure to take. It is less than a block, which leaves a word to end the objects with. */
    int blockWeight() {
        return blockWords() - Math.max(1, tinyWords - 1);
    }

    int blocksFor(int words) {
        return ((words - 1) >>> shift) + 1;
    }

    int blockOf(int address) {
        return (address - base) >>> shift;
    }

    int start(int block) {
        return base + (block << shift);
    }

    /** The actor number of the worker; the mutators' are their ids. */
    int worker() {
        return mutators;
    }

    /** Where an actor first looks for a block to copy into: apart from the others, so that they seldom race for one. */
    int copyHome(int actor, int space) {
        return 2 * actor + space - 1;
    }

    int allocationHome(int mutator, int space) {
        return copyHome(worker() + 1 + mutator, space);
    }
}
