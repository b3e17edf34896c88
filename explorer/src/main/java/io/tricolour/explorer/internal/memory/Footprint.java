package io.tricolour.explorer.internal.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bits that some accesses depend on and change, word by word. A word's mask has three lanes: what an actor depends
 * on, what an actor changes, and what the verifier reads. In each, the word's low bits have a bit apiece and the rest
 * share one, which can only make a conflict out of none. One more stands for whether the word carries a {@link LateStore}.
 */
public final class Footprint {
    private static final int LANE = 21;
    private static final long ONE_LANE = (1L << LANE) - 1;
    private static final long OWN_BITS = (1L << (LANE - 2)) - 1;
    private static final long CARRYING = 1L << (LANE - 1);

    /** The lanes in which actors conflict with each other. */
    public static final long ACTORS = (1L << (2 * LANE)) - 1;

    public final int[] addresses;
    public final long[] masks;

    // For each of the three lanes, a bit for each address modulo 64: most pairs of footprints differ there already.
    private final long depended;
    private final long changed;
    private final long observed;

    private Footprint(int[] addresses, long[] masks) {
        long first = 0;
        long second = 0;
        long third = 0;
        for (int i = 0; i < addresses.length; i++) {
            long bit = 1L << addresses[i];
            first |= (masks[i] & ONE_LANE) != 0 ? bit : 0;
            second |= (masks[i] & ONE_LANE << LANE) != 0 ? bit : 0;
            third |= (masks[i] & ~ACTORS) != 0 ? bit : 0;
        }
        this.depended = first;
        this.changed = second;
        this.observed = third;
        this.addresses = addresses;
        this.masks = masks;
    }

    /** The mask of an actor's access. */
    public static long of(long depends, long changes) {
        return fold(depends) | fold(changes) << LANE;
    }

    /** What an access adds to its mask under arm, where even a write that changes no bit can make or unmake a carrier. */
    public static long ofCarrying(AccessMode mode) {
        return mode.writes() ? CARRYING | CARRYING << LANE : mode == AccessMode.FENCE ? 0 : CARRYING;
    }

    /** The mask of one of the verifier's reads. */
    static long observing(long bits) {
        return fold(bits) << (2 * LANE);
    }

    /** All that an actor's access with this mask does not commute with. */
    public static long conflicts(long mask) {
        long depends = mask & ONE_LANE;
        long changes = mask >>> LANE;
        return changes | depends << LANE | changes << (2 * LANE);
    }

    public boolean overlaps(Footprint other) {
        if (((depended & other.depended) | (changed & other.changed) | (observed & other.observed)) == 0) {
            return false;
        }
        for (int i = 0; i < addresses.length; i++) {
            for (int j = 0; j < other.addresses.length; j++) {
                if (addresses[i] == other.addresses[j] && (masks[i] & other.masks[j]) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether one of the two changes a word that the other uses. Only for footprints {@linkplain #ofCarrying under arm}. */
    public boolean conflictsWith(Footprint other) {
        if (((depended & other.changed) | (changed & other.depended)) == 0) {
            return false;
        }
        for (int i = 0; i < addresses.length; i++) {
            if (other.uses(addresses[i], conflicts(masks[i]))) {
                return true;
            }
        }
        return false;
    }

    /** Whether an actor's footprint has this word. */
    public boolean touches(int address) {
        return (depended & 1L << address) != 0 && uses(address, ACTORS);
    }

    public boolean changesCarriers() {
        return Arrays.stream(masks).anyMatch(mask -> (mask & CARRYING << LANE) != 0);
    }

    private boolean uses(int address, long mask) {
        for (int i = 0; i < addresses.length; i++) {
            if (addresses[i] == address) {
                return (masks[i] & mask) != 0;
            }
        }
        return false;
    }

    private static long fold(long bits) {
        return (bits & OWN_BITS) | ((bits & ~OWN_BITS) == 0 ? 0 : OWN_BITS + 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Footprint that
                && Arrays.equals(addresses, that.addresses)
                && Arrays.equals(masks, that.masks);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(addresses) + Arrays.hashCode(masks);
    }

    /** Gathers one footprint after another. */
    public static final class Builder {
        private final long[] byAddress;
        private final int[] touched;
        private int count;

        public Builder(int words) {
            byAddress = new long[words];
            touched = new int[words];
        }

        public void add(int address, long mask) {
            if (byAddress[address] == 0 && mask != 0) {
                touched[count++] = address;
            }
            byAddress[address] |= mask;
        }

        public Footprint take() {
            long[] masks = new long[count];
            for (int i = 0; i < count; i++) {
                masks[i] = byAddress[touched[i]];
                byAddress[touched[i]] = 0;
            }
            Footprint footprint = new Footprint(Arrays.copyOf(touched, count), masks);
            count = 0;
            return footprint;
        }
    }
}
