package io.tricolour.stress.internal.explorer;

/** Gives each placing a code of its own, from 1 to 2^31 - 1. Most are packed into it, which needs no look-up. */
final class PlacingCodes {
    private static final int HALF = 15;
    private static final int HALF_MASK = (1 << HALF) - 1;
    private static final int PACKED = 1 << (2 * HALF);
    private static final long PACKABLE = Pair.of(HALF_MASK, HALF_MASK);

    // A numbering is full before it reaches PACKED.
    private final Numbering others = new Numbering();

    int code(long placing) {
        return (placing & ~PACKABLE) == 0
                ? PACKED | Pair.first(placing) << HALF | Pair.second(placing)
                : 1 + others.number(placing);
    }

    long placing(int code) {
        return code >= PACKED ? Pair.of(code >>> HALF & HALF_MASK, code & HALF_MASK) : others.key(code - 1);
    }
}
