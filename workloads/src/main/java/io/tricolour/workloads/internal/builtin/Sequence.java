package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.Mutator;
import java.util.stream.LongStream;

/** Fills an object's data words with consecutive numbers, in bulk. For one thread. */
final class Sequence {
    // So many stay in the first cache.
    private static final int MOST_AT_ONCE = 1024;

    private final int words;
    private final long[] steps;
    private final long[] piece;

    Sequence(int words) {
        this.words = words;
        this.steps = LongStream.range(0, Math.min(words, MOST_AT_ONCE)).toArray();
        this.piece = new long[steps.length];
    }

    void write(Mutator mutator, int slot, long first) {
        for (int done = 0; done < words; done += piece.length) {
            // The JIT makes vector code of a sum with another array, but not of one with the index.
            for (int word = 0; word < piece.length; word++) {
                piece[word] = first + done + steps[word];
            }
            mutator.writeData(slot, done, piece, 0, Math.min(piece.length, words - done));
        }
    }
}
