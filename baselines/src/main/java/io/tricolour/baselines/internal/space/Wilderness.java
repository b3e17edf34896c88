package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;
import java.util.function.IntPredicate;

/**
 * Keeps the top of a heap for large objects, while the program makes any. Where nothing moves, a few small survivors
 * otherwise end up in every stretch of the heap, and a large object fits nowhere although most of it is free.
 *
 * <p>It refuses no request for good: one that a collection finds no other room for is let in. One thread at a time may call.
 */
public final class Wilderness {
    private static final int LARGE_WORDS = 2048;
    private static final int LEAST_HEAP_WORDS = 16 * LARGE_WORDS;
    private static final int MOST_FREE_DIVISOR = 4;

    private final Memory memory;
    private final int heapWords;
    private final int end;
    private final boolean exists;
    private final int sizeWord;
    private final int usedAfterCollection;
    // How far below LARGE_WORDS the requests begin that are let in, and those that have failed since the last
    // collection.
    private final int admittedShortfall;
    private final int failedShortfall;
    private final int largestFailed;

    /** Unless it is {@code wanted}, it admits everything, and touches no word. */
    public Wilderness(Environment environment, boolean wanted) {
        memory = environment.memory();
        heapWords = environment.heapWords();
        end = environment.heapBase() + heapWords;
        exists = wanted && heapWords >= LEAST_HEAP_WORDS;
        sizeWord = exists ? environment.reserve("wilderness", 5) : 0;
        usedAfterCollection = sizeWord + 1;
        admittedShortfall = sizeWord + 2;
        failedShortfall = sizeWord + 3;
        largestFailed = sizeWord + 4;
    }

    /** Whether an object of this size may begin here. */
    public boolean admits(int start, int words) {
        return !exists
                || start + words <= end - memory.loadPlain(sizeWord)
                || words >= LARGE_WORDS - memory.loadPlain(admittedShortfall);
    }

    /** It grows by twice each large object, wherever that went: room for its successor, and for the gaps between such. */
    public void taken(int words) {
        if (exists && words >= LARGE_WORDS) {
            resize(memory.loadPlain(sizeWord) + 2L * words);
        }
    }

    public void failed(int words) {
        if (exists && words < LARGE_WORDS) {
            raise(failedShortfall, LARGE_WORDS - words);
            raise(largestFailed, words);
        }
    }

    /** It halves, so that a program that has stopped making large objects gets its room back. */
    public void collected(long usedWords, IntPredicate hasRoom) {
        if (!exists) {
            return;
        }
        memory.storePlain(usedAfterCollection, usedWords);
        resize(memory.loadPlain(sizeWord) / 2);
        memory.storePlain(admittedShortfall, 0);
        int largest = (int) memory.loadPlain(largestFailed);
        if (largest > 0 && memory.loadPlain(sizeWord) > 0 && !hasRoom.test(largest)) {
            memory.storePlain(admittedShortfall, memory.loadPlain(failedShortfall));
        }
        memory.storePlain(failedShortfall, 0);
        memory.storePlain(largestFailed, 0);
    }

    private void resize(long words) {
        memory.storePlain(
                sizeWord, Math.min(words, (heapWords - memory.loadPlain(usedAfterCollection)) / MOST_FREE_DIVISOR));
    }

    private void raise(int address, int value) {
        memory.storePlain(address, Math.max(memory.loadPlain(address), value));
    }
}
