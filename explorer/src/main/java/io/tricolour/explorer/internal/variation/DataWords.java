package io.tricolour.explorer.internal.variation;

/** The numbers that generated programs keep in objects. */
public final class DataWords {
    private static final int ONE_IN_SO_MANY_IS_WIDE = 8;

    // Negative and past 32 bits, and its multiples are still easy to read in a story.
    private static final long WIDE = -10_000_000_001L;

    private DataWords() {}

    /** A different one for each positive serial. Most are small, and so look like references or headers. */
    public static long numbered(long serial) {
        return serial % ONE_IN_SO_MANY_IS_WIDE == 3 ? serial * WIDE : serial;
    }
}
