package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Options;

/**
 * When a cycle begins and how much the mutators help. Safety depends on none of it.
 *
 * @param ratio words to scan for each word allocated during a cycle; with a {@link Schedule}, the most
 * @param slice the work of one assist
 * @param triggerPercent the share of the capacity at which a cycle begins, or {@link #AUTOMATIC}
 * @param capacity the blocks that the ledger may promise
 * @param margin blocks of the capacity to keep in hand beyond what the ratio needs
 */
record Pace(int ratio, int slice, int triggerPercent, int capacity, int margin) {
    private static final int AUTOMATIC = -1;
    private static final int LARGEST_RATIO = 1024;
    private static final int LARGEST_SLICE = 1 << 24;
    // Scanning a word costs up to this much: reading it, copying what it leads to, and healing.
    private static final int WORK_FOR_A_WORD = 4;
    private static final int MOST_SLICES_AT_ONCE = 8;
    private static final int SHORTEST_STRIDE = 8;
    private static final int LONGEST_STRIDE = 256;

    static Pace of(Options options, Geometry geometry, boolean hasThread) {
        int trigger = options.text(BakerType.TRIGGER).equals(BakerType.AUTO)
                ? AUTOMATIC
                : options.integer(BakerType.TRIGGER, 0, 100);
        // After the flip each mutator needs a new block. A thread can also lose its core while it holds grey objects.
        int margin = Ledger.SMALL_BLOCK_CHARGE * geometry.mutators() + (hasThread ? geometry.capacity() / 8 : 0);
        return new Pace(
                options.integer(BakerType.PACE, 0, LARGEST_RATIO),
                options.integer(BakerType.SLICE, 1, LARGEST_SLICE),
                trigger,
                geometry.capacity(),
                Math.min(margin, geometry.capacity() / 4));
    }

    boolean isTriggerAutomatic() {
        return triggerPercent == AUTOMATIC;
    }

    /** Whether the room left is only just enough to pay for scanning everything, should all of it be alive. */
    boolean isCycleDue(long balance) {
        int charged = Ledger.charged(balance);
        if (!isTriggerAutomatic()) {
            return 100L * charged > (long) triggerPercent * capacity;
        }
        int needed = ratio == 0 ? 0 : Ledger.SMALL_BLOCK_CHARGE * Ledger.occupied(balance) / ratio;
        return capacity - charged < needed + margin;
    }

    /** The words that a mutator may allocate between two looks at its debt: as many as one assist pays for. */
    int stride() {
        return ratio == 0
                ? LONGEST_STRIDE
                : Math.max(SHORTEST_STRIDE, Math.min(LONGEST_STRIDE, slice / (WORK_FOR_A_WORD * ratio)));
    }

    /** The work of the assist that follows the allocation of one object. What it leaves unpaid stays owed. */
    int assistBudget(int objectWords) {
        long due = (long) WORK_FOR_A_WORD * ratio * objectWords;
        return slice * (int) Math.max(1, Math.min(MOST_SLICES_AT_ONCE, objectWords <= stride() ? 1 : due / slice));
    }

    /** The words that could have been scanned for this much work on weak references. */
    static int wordsScannedFor(int work) {
        return work / 2;
    }

    /** How many fields of a large object one actor takes at a time. */
    int largeSliceFields() {
        return Math.max(1, slice / 64);
    }
}
