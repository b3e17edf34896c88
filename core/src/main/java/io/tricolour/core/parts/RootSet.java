package io.tricolour.core.parts;

import io.tricolour.core.spi.Roots;

/**
 * The addresses of the globals and of the attached mutators' slots, for a stopped world. Wait-free, and without state:
 *
 * <pre>{@code
 * for (int root = roots.first(); root != RootSet.END; root = roots.after(root)) { ... }
 * }</pre>
 */
public final class RootSet {
    /** What follows the last root. */
    public static final int END = 0;

    private final Roots roots;
    private final Handshake handshake;

    RootSet(Roots roots, Handshake handshake) {
        this.roots = roots;
        this.handshake = handshake;
    }

    /** The first root, or {@link #END}. */
    public int first() {
        return roots.globals() > 0 ? roots.firstGlobal() : firstSlotFrom(0);
    }

    /** The next root, or {@link #END}. */
    public int after(int root) {
        if (root < roots.firstSlot()) {
            return root + 1 < roots.global(roots.globals()) ? root + 1 : firstSlotFrom(0);
        }
        int mutator = (root - roots.firstSlot()) / roots.stride();
        return root + 1 < roots.slot(mutator, roots.slots()) ? root + 1 : firstSlotFrom(mutator + 1);
    }

    private int firstSlotFrom(int firstMutator) {
        for (int mutator = firstMutator; mutator < roots.mutators(); mutator++) {
            if (handshake.isAttached(mutator)) {
                return roots.slot(mutator, 0);
            }
        }
        return END;
    }
}
