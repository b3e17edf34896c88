package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Learns which accesses have to be switch points.
 *
 * <p>A macro step is a <em>prefix</em>, at most one switch point (its <em>head</em>) and a <em>tail</em>. Treating it as
 * atomic moves the prefix later and the tail earlier. That changes nothing if the prefix commutes with all that others
 * do, the verifier included, while the actor stands where the step starts, and the tail with all that they do while it
 * stands where the step ends. So each position gathers what others do ({@link Position#concurrent}) and what they must
 * not ({@link Position#guard}), and a search is complete only when the two are disjoint everywhere.
 */
final class Races {
    private static final int NO_HEAD = Integer.MAX_VALUE;

    private final Positions positions;
    private final Footprint.Builder footprint;
    private final Numbering arrivals = new Numbering();
    private final BitSet suspects = new BitSet();
    private boolean learning = true;

    // The accesses of the step being tried.
    private Site[] sites = new Site[64];
    private int[] addresses = new int[64];
    private long[] masks = new long[64];
    private long[] guards = new long[64];
    private int count;
    private int head;

    Races(Positions positions, int words) {
        this.positions = positions;
        this.footprint = new Footprint.Builder(words);
    }

    /** Keeps the switch points as they are, for a search that only looks for a failure known to be there. */
    void stopLearning() {
        learning = false;
    }

    void beginStep() {
        count = 0;
        head = NO_HEAD;
    }

    /** Makes the next access the head. */
    void beginHead() {
        head = count;
    }

    boolean hasHead() {
        return head != NO_HEAD;
    }

    /** Adds an access, which has to commute with what is done in the {@code guarded} lanes of a {@link Footprint}. */
    void add(Site site, int address, long mask, long guarded) {
        if (count == sites.length) {
            sites = Arrays.copyOf(sites, 2 * count);
            addresses = Arrays.copyOf(addresses, 2 * count);
            masks = Arrays.copyOf(masks, 2 * count);
            guards = Arrays.copyOf(guards, 2 * count);
        }
        sites[count] = site;
        addresses[count] = address;
        masks[count] = mask;
        guards[count++] = Footprint.conflicts(mask) & guarded;
    }

    /** Accepts the step, or makes one more of its accesses a switch point and returns false: try it again then. */
    boolean endStep(Position from, Position to) {
        if (!learning) {
            return true;
        }
        int prefix = Math.min(head, count);
        // The access nearest to the position goes first: it is often the one that synchronises the rest.
        for (int i = 0; i < prefix; i++) {
            if (isBlamed(i, from)) {
                return false;
            }
        }
        for (int i = count - 1; i >= prefix; i--) {
            if (isBlamed(i, to)) {
                return false;
            }
        }
        long tail = 0;
        for (int i = 0; i < count; i++) {
            (i < prefix ? from : to).guard[addresses[i]] |= guards[i];
            footprint.add(addresses[i], masks[i]);
            tail |= i < prefix ? 0 : guards[i];
        }
        if (tail != 0) {
            arrivals.number(Pair.of(from.id, to.id));
        }
        return true;
    }

    private boolean isBlamed(int access, Position at) {
        long conflict = guards[access] & at.concurrent[addresses[access]];
        if (conflict != 0) {
            sites[access].switchPoint = true;
            sites[access].contended |= (conflict & Footprint.ACTORS) != 0;
        }
        return conflict != 0;
    }

    /** The accesses of the steps accepted since the last call. */
    Footprint takeFootprint() {
        return footprint.take();
    }

    /** Notes what another actor, or the verifier, does while an actor stands at {@code position}. */
    void meet(Position position, Footprint other) {
        long[] concurrent = position.concurrent;
        for (int i = 0; i < other.addresses.length; i++) {
            int address = other.addresses[i];
            long mask = other.masks[i];
            if ((mask & ~concurrent[address]) != 0) {
                concurrent[address] |= mask;
                if ((mask & position.guard[address]) != 0) {
                    suspects.set(position.id);
                }
            }
        }
    }

    /** Whether some step that was accepted is not atomic after all. */
    boolean hasSuspects() {
        return !suspects.isEmpty();
    }

    /** Marks as stale exactly the positions whose steps may be among those. Taking them again finds the accesses. */
    void markStale() {
        for (int id = 0; id < positions.size(); id++) {
            Position position = positions.get(id);
            position.stale = suspects.get(id);
            if (position.stale) {
                Arrays.fill(position.guard, 0);
            }
        }
        for (int i = 0; i < arrivals.size(); i++) {
            if (suspects.get(Pair.second(arrivals.key(i)))) {
                positions.get(Pair.first(arrivals.key(i))).stale = true;
            }
        }
        suspects.clear();
    }
}
