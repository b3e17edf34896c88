package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Header;

/** One or two addresses in a heap word of the collector's own, tagged so that it passes for no header and no gap. */
public final class Note {
    public static final long EMPTY = 0x20;

    private static final int LOW_SHIFT = 6;
    private static final int HIGH_SHIFT = 37;
    // The high address has 27 bits above the low one, and its last four below the tag.
    private static final int BITS_BELOW_TAG = 4;

    private Note() {}

    public static long of(int low) {
        return (long) low << LOW_SHIFT | EMPTY;
    }

    public static long of(int high, int low) {
        return (long) (high >>> BITS_BELOW_TAG) << HIGH_SHIFT | of(low) | (high & Header.FLAGS);
    }

    public static int low(long note) {
        return (int) (note >>> LOW_SHIFT) & Integer.MAX_VALUE;
    }

    public static int high(long note) {
        return (int) (note >>> HIGH_SHIFT) << BITS_BELOW_TAG | (int) (note & Header.FLAGS);
    }
}
