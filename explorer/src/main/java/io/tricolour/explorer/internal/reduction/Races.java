package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Positions;
import io.tricolour.explorer.internal.automaton.Site;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Seal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Learns how many accesses can be glued into one macro step.
 *
 * <p>A macro step is a <em>prefix</em>, at most one racing access (its <em>head</em>) and a <em>tail</em>. Treating it as
 * atomic moves the prefix later and the tail earlier. That changes nothing under two conditions, in which the verifier
 * counts as an actor that only reads:
 *
 * <ul>
 *   <li>In no state does one actor's prefix conflict with another actor's macro step.
 *   <li>No tail conflicts with anything that others do, in any state, while the actor stands where that tail ends. Each
 *       position gathers what they do ({@link Position#concurrent}) and what they must not ({@link Position#guard}).
 * </ul>
 *
 * <p>An access that breaks one is taken out of its prefix or tail, and the steps that relied on it are taken again.
 */
public final class Races {
    private static final int NO_HEAD = Integer.MAX_VALUE;

    final Seal seal;
    private final Positions positions;
    private final Footprint.Builder footprint;
    private final Footprint.Builder prefixGuard;
    private final long[] rival;
    private final Numbering arrivals = new Numbering();
    private final BitSet brokenGuards = new BitSet();
    private final BitSet brokenPrefixes = new BitSet();

    // The accesses of the step being tried.
    private Site[] sites = new Site[64];
    private int[] addresses = new int[64];
    private long[] masks = new long[64];
    private long[] guards = new long[64];
    private int count;
    private int head;

    public Races(Positions positions, int words, Seal seal) {
        this.seal = seal;
        this.positions = positions;
        this.footprint = new Footprint.Builder(words);
        this.prefixGuard = new Footprint.Builder(words);
        this.rival = new long[words];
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
    public void add(Site site, int address, long mask, long guarded) {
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

    /** Accepts the step, or learns that it is too long and returns false: try it again then. */
    boolean endStep(Position from, Position to) {
        int prefix = Math.min(head, count);
        if (blamePrefix(prefix) || blameTail(prefix, to)) {
            return false;
        }
        for (int i = 0; i < prefix; i++) {
            prefixGuard.add(addresses[i], guards[i]);
            notePrefix(sites[i], from);
        }
        long tail = 0;
        for (int i = prefix; i < count; i++) {
            to.guard[addresses[i]] |= guards[i];
            tail |= guards[i];
        }
        if (tail != 0) {
            arrivals.number(Pair.of(from.id, to.id));
        }
        for (int i = 0; i < count; i++) {
            footprint.add(addresses[i], masks[i]);
        }
        return true;
    }

    // Only the access nearest to the other actors is blamed: it is often the one that synchronises the rest.
    private boolean blamePrefix(int prefix) {
        for (int i = 0; i < prefix; i++) {
            long conflict = guards[i] & rival[addresses[i]];
            if (conflict != 0) {
                makeHead(sites[i], (conflict & Footprint.ACTORS) != 0);
                return true;
            }
        }
        return false;
    }

    private boolean blameTail(int prefix, Position to) {
        for (int i = count - 1; i >= prefix; i--) {
            if ((guards[i] & to.concurrent[addresses[i]]) != 0) {
                sites[i].endsTail = true;
                if (i == head) {
                    makeHead(sites[i], true);
                }
                return true;
            }
        }
        return false;
    }

    void makeHead(Site site, boolean contended) {
        site.endsTail = true;
        site.isHead = true;
        site.contended |= contended;
        site.prefixOf.forEach(position -> brokenPrefixes.set(position.id));
        site.prefixOf = List.of();
    }

    private static void notePrefix(Site site, Position from) {
        if (site.prefixOf.isEmpty()) {
            site.prefixOf = new ArrayList<>(1);
        }
        if (!site.prefixOf.contains(from)) {
            site.prefixOf.add(from);
        }
    }

    /** The accesses of the steps accepted since the last call. */
    Footprint takeFootprint() {
        return footprint.take();
    }

    /** All that conflicts with the prefixes of the steps accepted since the last call. */
    Footprint takePrefixGuard() {
        return prefixGuard.take();
    }

    /** Has steps taken with prefixes that do not conflict with {@code other}. */
    void avoiding(Footprint other, Runnable steps) {
        for (int i = 0; i < other.addresses.length; i++) {
            rival[other.addresses[i]] = other.masks[i];
        }
        steps.run();
        Arrays.fill(rival, 0);
    }

    /** Notes what another actor, or the verifier, does while an actor stands at {@code position}. */
    public void meet(Position position, Footprint other) {
        long news = 0;
        for (int i = 0; i < other.addresses.length; i++) {
            news |= other.masks[i] & ~position.concurrent[other.addresses[i]];
        }
        if (news != 0) {
            meetSlowPath(position, other);
        }
    }

    private void meetSlowPath(Position position, Footprint other) {
        seal.requireOpen();
        for (int i = 0; i < other.addresses.length; i++) {
            position.concurrent[other.addresses[i]] |= other.masks[i];
        }
        for (Position member : position.members) {
            long broken = 0;
            for (int i = 0; i < other.addresses.length; i++) {
                member.concurrent[other.addresses[i]] |= other.masks[i];
                broken |= other.masks[i] & member.guard[other.addresses[i]];
            }
            if (broken != 0) {
                brokenGuards.set(member.id);
            }
        }
    }

    /** Has the steps from this position taken again. */
    void suspect(Position position) {
        brokenPrefixes.set(position.id);
    }

    /** Whether some step that was accepted is not atomic after all. */
    public boolean hasSuspects() {
        return !brokenGuards.isEmpty() || !brokenPrefixes.isEmpty();
    }

    /** Marks as stale exactly the positions whose steps may be among those. */
    public void markStale() {
        brokenGuards.stream().forEach(id -> Arrays.fill(positions.get(id).guard, 0));
        for (int i = 0; i < arrivals.size(); i++) {
            if (brokenGuards.get(Pair.second(arrivals.key(i)))) {
                brokenPrefixes.set(Pair.first(arrivals.key(i)));
            }
        }
        positions.markStale(position -> brokenPrefixes.get(position.id));
        brokenGuards.clear();
        brokenPrefixes.clear();
    }
}
