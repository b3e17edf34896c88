package io.tricolour.concurrent.parts;

import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;
import java.util.function.IntUnaryOperator;

/**
 * The weak references that a concurrent collector must look at after a trace, as a bit for each heap word. Any number of
 * actors share that <em>sweep</em>, a chunk of the heap at a time. Unlike a walk along a list, it goes in the order of
 * the addresses, and no cache miss waits for the one before. Any thread may call, and every method is lock-free.
 *
 * <p>One word counts the chunks that are left and the actors that hold one. So the sweep cannot seem over while a
 * reference in a helper's hands still leads to a dead object (scenario {@code helper-clears}).
 */
public final class WeakSet {
    private static final int MOST_BIT_WORDS_IN_A_CHUNK = 64;
    // The reference and its target are looked up, and one of them and the bit are written.
    private static final int WORK_FOR_EACH = 6;
    private static final long HOLDER = 1L << Integer.SIZE;

    private final Memory memory;
    private final int heapBase;
    private final int chunkBitWords;
    private final int chunks;
    private final int bits;
    private final int sweepWord;

    /** Reserves the words. */
    public WeakSet(Environment environment) {
        int bitWords = (environment.heapWords() - 1) / Long.SIZE + 1;
        this.memory = environment.memory();
        this.heapBase = environment.heapBase();
        // Even a checker's heap has two chunks, so that two actors can sweep at once.
        this.chunkBitWords = Math.min(MOST_BIT_WORDS_IN_A_CHUNK, (bitWords + 1) / 2);
        this.chunks = (bitWords - 1) / chunkBitWords + 1;
        this.bits = environment.reserve("weak references", chunks * chunkBitWords);
        this.sweepWord = environment.reserve("weak chunks left and held", 1);
    }

    /** Adds a reference whose target is written. A sweep in progress may or may not meet it, so both must survive that. */
    public void add(int weak) {
        memory.setBits(bits + (weak - heapBase) / Long.SIZE, 1L << (weak - heapBase));
    }

    /** Call it once no object's fate can change, and the last sweep is over. */
    public void beginSweep() {
        memory.storeRelease(sweepWord, chunks);
    }

    /** Whether a {@link Sweeper} might find something to do. */
    public boolean hasUnswept() {
        return (int) memory.loadAcquire(sweepWord) != 0;
    }

    /** Whether the sweep is over, with every helper's part of it. */
    public boolean isSwept() {
        return memory.loadAcquire(sweepWord) == 0;
    }

    /**
     * One actor's share in the sweeps.
     *
     * @param fate clears or updates one reference, and returns the address under which it stays in the set, or 0
     */
    public Sweeper newSweeper(IntUnaryOperator fate) {
        return new Sweeper(fate);
    }

    /** It has no state to save. For one thread. */
    public final class Sweeper {
        private final IntUnaryOperator fate;
        // A chunk's changes to the set come last, as each atomic update would wait for the cache misses before it.
        private final long[] dropped = new long[chunkBitWords];
        private final int[] moved = new int[chunkBitWords * Long.SIZE / WeakList.WORDS + 1];

        private Sweeper(IntUnaryOperator fate) {
            this.fate = fate;
        }

        /** Sweeps for about {@code budget} words, and returns the work done: 0 if no chunk is left. */
        public int sweepSome(int budget) {
            int work = 0;
            while (work < budget) {
                long seen = memory.loadAcquire(sweepWord);
                int left = (int) seen;
                if (left == 0) {
                    break;
                }
                if (memory.compareAndSet(sweepWord, seen, seen - 1 + HOLDER)) {
                    work += sweepChunk((left - 1) * chunkBitWords);
                    memory.getAndAdd(sweepWord, -HOLDER);
                }
            }
            return work;
        }

        private int sweepChunk(int firstWord) {
            int work = chunkBitWords;
            int moves = 0;
            for (int word = chunkBitWords - 1; word >= 0; word--) {
                dropped[word] = 0;
                for (long left = memory.loadAcquire(bits + firstWord + word); left != 0; work += WORK_FOR_EACH) {
                    long bit = Long.highestOneBit(left);
                    left ^= bit;
                    int weak = heapBase + (firstWord + word) * Long.SIZE + Long.numberOfTrailingZeros(bit);
                    int kept = fate.applyAsInt(weak);
                    dropped[word] |= kept == weak ? 0 : bit;
                    if (kept != weak && kept != 0) {
                        moved[moves++] = kept;
                    }
                }
            }
            for (int word = 0; word < chunkBitWords; word++) {
                if (dropped[word] != 0) {
                    memory.getAndClearBits(bits + firstWord + word, dropped[word]);
                }
            }
            while (moves > 0) {
                add(moved[--moves]);
            }
            return work;
        }
    }
}
