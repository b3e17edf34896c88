package io.tricolour.explorer.internal.storage;

/** Gives each control state a code of its own, from 1 to 2^31 - 1. Most are packed into it, which needs no look-up. */
public final class ControlCodes {
    private static final int HALF = 15;
    private static final int HALF_MASK = (1 << HALF) - 1;
    private static final int PACKED = 1 << (2 * HALF);
    private static final long PACKABLE = Pair.of(HALF_MASK, HALF_MASK);

    // A numbering is full before it reaches PACKED.
    private final Numbering others = new Numbering();
    private long[] unpackable = {};
    private int[] numbers = {};

    /** Many at once, so that the look-ups overlap. */
    public void codeEach(long[] controls, int[] codes, int count) {
        if (unpackable.length < count) {
            unpackable = new long[controls.length];
            numbers = new int[controls.length];
        }
        int wanted = 0;
        for (int i = 0; i < count; i++) {
            if (!isPackable(controls[i])) {
                unpackable[wanted++] = controls[i];
            }
        }
        others.numberAll(unpackable, numbers, wanted);
        for (int i = 0, next = 0; i < count; i++) {
            long control = controls[i];
            codes[i] = isPackable(control)
                    ? PACKED | Pair.first(control) << HALF | Pair.second(control)
                    : 1 + numbers[next++];
        }
    }

    public long control(int code) {
        return code >= PACKED ? Pair.of(code >>> HALF & HALF_MASK, code & HALF_MASK) : others.key(code - 1);
    }

    private static boolean isPackable(long control) {
        return (control & ~PACKABLE) == 0;
    }
}
