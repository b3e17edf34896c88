package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Where each actor's two buffers have got to, kept while it is not using them. A flip wipes these words, so a thread
 * that parks goes on with its blocks unless they have become from-space. Between flips each word has one user.
 */
final class SavedBuffers {
    private static final int WORDS = 2;

    private final Memory memory;
    private final int first;
    private final int stride;
    private final int actors;

    SavedBuffers(Environment environment) {
        this.memory = environment.memory();
        this.actors = environment.roots().mutators() + 1;
        this.stride = Math.max(WORDS, environment.spacing());
        this.first = environment.reserve("buffers", actors * stride);
    }

    /** The word with the end of an actor's last copy, or 0. */
    int copyWord(int actor) {
        return first + actor * stride;
    }

    /** The word with the cursor and the end of a parked mutator's allocation buffer, or 0. */
    int allocationWord(int mutator) {
        return copyWord(mutator) + 1;
    }

    /** The world is stopped. */
    void wipe() {
        for (int actor = 0; actor < actors; actor++) {
            memory.fill(copyWord(actor), WORDS, 0);
        }
    }

    /** Where the copies end in the block from {@code start} to {@code end}, if it is still open; otherwise {@code end}. */
    int endOfCopies(int start, int end) {
        for (int actor = 0; actor < actors; actor++) {
            long cursor = memory.loadPlain(copyWord(actor));
            if (cursor > start && cursor < end) {
                return (int) cursor;
            }
        }
        return end;
    }
}
