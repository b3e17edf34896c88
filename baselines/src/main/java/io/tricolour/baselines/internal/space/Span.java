package io.tricolour.baselines.internal.space;

/** A range of words in one {@code long}, so that returning it allocates nothing. */
public final class Span {
    /** There is no room. */
    public static final long NONE = 0;

    /** Another thread is in the allocator. */
    public static final long BUSY = -1;

    private Span() {}

    public static long of(int start, int words) {
        return (long) start << Integer.SIZE | words;
    }

    public static int start(long span) {
        return (int) (span >>> Integer.SIZE);
    }

    public static int words(long span) {
        return (int) span;
    }

    public static int end(long span) {
        return start(span) + words(span);
    }
}
