package io.tricolour.explorer.internal.storage;

/** Gives each control state a code of its own, from 1 to 2^31 - 1. Most are packed into it, which needs no look-up. */
public final class ControlCodes {
    /** In place of the code of a control state that has none yet. */
    public static final int NONE = 0;

    private static final int HALF = 15;
    private static final int HALF_MASK = (1 << HALF) - 1;
    private static final int PACKED = 1 << (2 * HALF);
    private static final long PACKABLE = Pair.of(HALF_MASK, HALF_MASK);

    // A numbering is full before it reaches PACKED.
    private final Numbering others = new Numbering();

    public int code(long control) {
        return isPackable(control) ? packed(control) : 1 + others.number(control);
    }

    /** The code, or {@link #NONE}. */
    public int find(long control) {
        return isPackable(control) ? packed(control) : 1 + others.find(control);
    }

    /** The same for many at once, so that the look-ups overlap. */
    public void findAll(long[] controls, int[] codes, int count) {
        boolean allPacked = others.size() == 0;
        if (!allPacked) {
            others.findAll(controls, codes, count);
        }
        for (int i = 0; i < count; i++) {
            codes[i] = isPackable(controls[i]) ? packed(controls[i]) : allPacked ? NONE : 1 + codes[i];
        }
    }

    public long control(int code) {
        return code >= PACKED ? Pair.of(code >>> HALF & HALF_MASK, code & HALF_MASK) : others.key(code - 1);
    }

    private static int packed(long control) {
        return PACKED | Pair.first(control) << HALF | Pair.second(control);
    }

    private static boolean isPackable(long control) {
        return (control & ~PACKABLE) == 0;
    }
}
