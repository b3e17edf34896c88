package io.tricolour.baselines.internal.trace;

/**
 * Counts survivals in a header's flags, and finds room in an older area for what has survived enough, for one actor. An
 * object that finds none stays in to-space, which always has room, so a collection never fails half way.
 */
public final class Promotion {
    static final int STAYS = 0;

    private final long ageMask;
    private int survivals;
    private int crowdedAt;
    private int free;
    private int end;
    private boolean overflowed;

    /** With ages in the lowest {@code ageBits} flags. */
    public Promotion(int ageBits) {
        this.ageMask = (1L << ageBits) - 1;
    }

    /** Promotes at the given survival, and at any once to-space is filled up to {@code crowdedAddress}. */
    public void begin(int areaTop, int areaEnd, int atSurvival, int crowdedAddress) {
        free = areaTop;
        end = areaEnd;
        survivals = atSurvival;
        crowdedAt = crowdedAddress;
        overflowed = false;
    }

    public int free() {
        return free;
    }

    /** Whether an object was due and did not fit. */
    public boolean hasOverflowed() {
        return overflowed;
    }

    int place(long header, int words, int toSpaceFree) {
        if ((header & ageMask) + 1 < survivals && toSpaceFree < crowdedAt) {
            return STAYS;
        }
        if (words > end - free) {
            overflowed = true;
            return STAYS;
        }
        free += words;
        return free - words;
    }

    long older(long header) {
        return (header & ageMask) == ageMask ? header : header + 1;
    }
}
