package io.tricolour.explorer.internal.storage;

/** Two ints that are not negative, in a long. */
public final class Pair {
    private Pair() {}

    public static long of(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    public static int first(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    public static int second(long pair) {
        return (int) pair;
    }

    /** Spreads a long's bits over an int, for hash tables whose size is a power of two. */
    static int hash(long pair) {
        long mixed = pair * 0x9E37_79B9_7F4A_7C15L;
        return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58_476D_1CE4_E5B9L) >>> Integer.SIZE);
    }
}
