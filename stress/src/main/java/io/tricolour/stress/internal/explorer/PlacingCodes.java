package io.tricolour.stress.internal.explorer;

/** Gives each placing a code of its own, from 1 to 2^31 - 1. Most are packed into it, which needs no look-up. */
final class PlacingCodes {
    private static final int HALF = 15;
    private static final int HALF_MASK = (1 << HALF) - 1;
    private static final int PACKED = 1 << (2 * HALF);
    private static final long PACKABLE = Pair.of(HALF_MASK, HALF_MASK);

    // A numbering is full before it reaches PACKED.
    private final Numbering others = new Numbering();
    private long[] unpackable = {};
    private int[] numbers = {};

    /** Many at once, so that the look-ups overlap. */
    void codeEach(long[] placings, int[] codes, int count) {
        if (unpackable.length < count) {
            unpackable = new long[placings.length];
            numbers = new int[placings.length];
        }
        int wanted = 0;
        for (int i = 0; i < count; i++) {
            if (!isPackable(placings[i])) {
                unpackable[wanted++] = placings[i];
            }
        }
        others.numberAll(unpackable, numbers, wanted);
        for (int i = 0, next = 0; i < count; i++) {
            long placing = placings[i];
            codes[i] = isPackable(placing)
                    ? PACKED | Pair.first(placing) << HALF | Pair.second(placing)
                    : 1 + numbers[next++];
        }
    }

    long placing(int code) {
        return code >= PACKED ? Pair.of(code >>> HALF & HALF_MASK, code & HALF_MASK) : others.key(code - 1);
    }

    private static boolean isPackable(long placing) {
        return (placing & ~PACKABLE) == 0;
    }
}
