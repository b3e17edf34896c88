package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/** The first word of a run of free words, which lets a walk step over them. A zero word is a gap of one. */
public final class Gap {
    private static final int SIZE_SHIFT = 6;
    private static final int SIZE_MASK = (1 << 30) - 1;
    private static final int RANK_SHIFT = 36;

    private Gap() {}

    public static long of(int words) {
        return (long) (words - 1) << SIZE_SHIFT;
    }

    /** A gap with a small number for the structure that holds it. */
    static long of(int words, int rank) {
        return of(words) | (long) rank << RANK_SHIFT;
    }

    public static boolean is(long word) {
        return (word & Header.TAG) == 0;
    }

    public static int words(long gap) {
        return ((int) (gap >>> SIZE_SHIFT) & SIZE_MASK) + 1;
    }

    /** The size of the gap or the object that begins with this word. */
    public static int orObjectWords(long word) {
        return is(word) ? words(word) : Header.words(word);
    }

    static int rank(long gap) {
        return (int) (gap >>> RANK_SHIFT);
    }

    /** Turns words into a gap that no list holds. */
    public static void leave(Memory memory, int start, int words) {
        memory.storePlain(start, of(words));
        memory.discard(start + 1, words - 1);
    }
}
