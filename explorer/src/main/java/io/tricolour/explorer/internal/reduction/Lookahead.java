package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.reduction.Prospect.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Learns, from the steps taken so far, which stores are worth making late and for how long.
 *
 * <p>A late store shows only if some {@linkplain Lateness sleeper} wakes without seeing it, and an actor that has not seen
 * it comes to its word. Up to the first such access a run is sequentially consistent, so its steps are among those that
 * the search takes anyway. Whenever an answer changes, the states that relied on the old one are expanded again.
 */
public final class Lookahead {
    /** What is known of one position. */
    private static final class Outlook {
        final Position position;
        final Prospect ahead = new Prospect();
        /** What has been asked for, and was not ahead. */
        final Prospect denied = new Prospect();
        /** The words of the racing accesses from here that can follow a carrier's write and not acquire from it. */
        final BitSet unacquired = new BitSet();
        /** The words of racing updates, which acquire but can also follow a mere load. */
        final BitSet updated = new BitSet();
        /** The positions at which others have stood meanwhile. */
        final BitSet company = new BitSet();

        boolean hasSteps;
        boolean wakingWasDenied;

        Outlook(Position position) {
            this.position = position;
        }

        boolean canWake() {
            return !unacquired.isEmpty() || !updated.isEmpty();
        }

        int waysToWake() {
            return unacquired.cardinality() + updated.cardinality();
        }
    }

    private final Races races;
    private final int actors;
    private final int wordsThatMayBeLate;
    private final List<Outlook> all = new ArrayList<>();
    private final Map<Trace, Integer> numbers = new HashMap<>();
    private final List<Trace> traces = new ArrayList<>();
    // For each trace, what was known of its accesses when it was last taken.
    private final List<Integer> knowledge = new ArrayList<>();
    private @Nullable Outlook[] byPosition = new Outlook[64];
    private boolean cautious;

    Lookahead(Races races, int actors, int wordsThatMayBeLate) {
        this.races = races;
        this.actors = actors;
        this.wordsThatMayBeLate = wordsThatMayBeLate;
    }

    /** Whether to expect anything of a position from which no step is known, in a search that will not look again. */
    public void setCautious(boolean on) {
        cautious = on;
    }

    int number(Trace taken) {
        Integer known = numbers.get(taken);
        if (known != null) {
            return known;
        }
        Trace trace = taken.copy();
        numbers.put(trace, traces.size());
        traces.add(trace);
        knowledge.add(trace.knowledge());
        return traces.size() - 1;
    }

    Trace trace(int number) {
        return traces.get(number);
    }

    /** Notes that the actors stand at these positions together. */
    void meet(Position[] at) {
        for (Position position : at) {
            BitSet company = outlook(position).company;
            for (Position other : at) {
                if (other != position && !company.get(other.id)) {
                    races.seal.requireOpen();
                    company.set(other.id);
                }
            }
        }
    }

    /** Whether an actor that stands here, and has not seen the store, may come to an access that can overtake it. */
    boolean mayOvertake(Position position, LateStore late) {
        Outlook outlook = outlook(position);
        Use whenVolatile = late.isFixed() ? Use.UNORDERED : Use.VOLATILE;
        return (cautious && !outlook.hasSteps)
                || isAhead(outlook, Use.WEAK, late.address())
                || (!late.isOrderedFor(position.actor) && isAhead(outlook, whenVolatile, late.address()));
    }

    private boolean isAhead(Outlook outlook, Use use, int word) {
        if (outlook.ahead.has(use, word)) {
            return true;
        }
        if (!outlook.denied.has(use, word)) {
            races.seal.requireOpen();
            outlook.denied.add(use, word);
        }
        return false;
    }

    /** Whether a step from here can depend on one of an actor that has seen the store, and yet not show it. */
    boolean mayWakeUnawares(Position position, LateStore late) {
        Outlook outlook = outlook(position);
        for (int word = outlook.unacquired.nextSetBit(0); word >= 0; word = outlook.unacquired.nextSetBit(word + 1)) {
            if (word != late.address()) {
                return true;
            }
        }
        for (int word = outlook.updated.nextSetBit(0); word >= 0; word = outlook.updated.nextSetBit(word + 1)) {
            if (word != late.address() && !late.isCarrier(word)) {
                return true;
            }
        }
        if (!outlook.wakingWasDenied) {
            races.seal.requireOpen();
            outlook.wakingWasDenied = true;
        }
        return cautious && !outlook.hasSteps;
    }

    /** Draws the conclusions from the steps so far, and has {@link Races} suspect the positions that they affect. */
    public void review() {
        for (Trace trace : traces) {
            outlook(trace.from()).hasSteps = true;
            outlook(trace.to());
        }
        int[] waysToWake = all.stream().mapToInt(Outlook::waysToWake).toArray();
        learnWaysToWake();
        learnProspects();
        BitSet misjudged = new BitSet();
        for (int i = 0; i < waysToWake.length; i++) {
            Outlook outlook = all.get(i);
            gather(outlook);
            if (outlook.ahead.intersects(outlook.denied)
                    || (outlook.wakingWasDenied && outlook.waysToWake() != waysToWake[i])) {
                outlook.position.members.forEach(member -> misjudged.set(member.id));
                outlook.denied.clear();
                outlook.wakingWasDenied = false;
            }
        }
        markLateStores();
        for (int i = 0; i < traces.size(); i++) {
            Trace trace = traces.get(i);
            int known = trace.knowledge();
            if (knowledge.set(i, known) != known || misjudged.get(trace.from().id) || misjudged.get(trace.to().id)) {
                races.suspect(trace.from());
            }
        }
    }

    private void learnWaysToWake() {
        BitSet plainlyStored = new BitSet();
        for (Trace trace : traces) {
            for (int i = 0; i < trace.nodes().size(); i++) {
                if (trace.nodes().get(i).contended && trace.modes().get(i) == AccessMode.PLAIN_STORE) {
                    plainlyStored.set(trace.instruction(i).address());
                }
            }
        }
        for (Trace trace : traces) {
            for (int i = 0; i < trace.nodes().size(); i++) {
                if (trace.nodes().get(i).contended) {
                    AccessMode mode = trace.modes().get(i);
                    int word = trace.instruction(i).address();
                    if (mode == AccessMode.PLAIN_LOAD || mode.isStore() || plainlyStored.get(word)) {
                        outlook(trace.from()).unacquired.set(word);
                    } else if (mode == AccessMode.UPDATE) {
                        outlook(trace.from()).updated.set(word);
                    }
                    break;
                }
            }
        }
    }

    private void learnProspects() {
        // For each position, the last round in which it grew.
        int[] rounds = new int[byPosition.length];
        Prospect byWayOfTrace = new Prospect();
        boolean growing = true;
        for (int round = 1; growing; round++) {
            growing = false;
            for (int i = traces.size() - 1; i >= 0; i--) {
                Trace trace = traces.get(i);
                if (rounds[trace.to().id] < round - 1) {
                    continue;
                }
                byWayOfTrace.clear();
                byWayOfTrace.add(outlook(trace.to()).ahead);
                for (int access = trace.nodes().size() - 1; access >= 0; access--) {
                    byWayOfTrace.prepend(trace.instruction(access));
                }
                Prospect ahead = outlook(trace.from()).ahead;
                int before = ahead.size();
                ahead.add(byWayOfTrace);
                if (ahead.size() != before) {
                    rounds[trace.from().id] = round;
                    growing = true;
                }
            }
        }
    }

    /** Marks the writes to words that others may come to, from where they stand at the time. */
    private void markLateStores() {
        for (Outlook outlook : all) {
            outlook.position.members.forEach(member -> outlook(member).company.or(outlook.company));
        }
        Map<Position, Prospect> ofOthers = new HashMap<>();
        for (Trace trace : traces) {
            for (int i = 0; i < trace.nodes().size(); i++) {
                Node node = trace.nodes().get(i);
                AccessMode mode = trace.modes().get(i);
                int word = trace.instruction(i).address();
                if (mode.writes() && word < wordsThatMayBeLate && !node.mayBeSlippedUnder) {
                    markIfOvertaken(node, mode, word, ofOthers.computeIfAbsent(trace.from(), this::aheadOfOthers));
                    markIfOvertaken(node, mode, word, ofOthers.computeIfAbsent(trace.to(), this::aheadOfOthers));
                }
            }
        }
    }

    private static void markIfOvertaken(Node node, AccessMode mode, int word, Prospect others) {
        if (others.has(Use.WEAK, word) || others.has(mode == AccessMode.UPDATE ? Use.UNORDERED : Use.VOLATILE, word)) {
            node.mayBeLate = true;
            node.endsTail = true;
            node.mayBeSlippedUnder |= mode.isStore() && others.has(Use.STORE, word);
        }
    }

    /** What lies ahead of those in a position's company who can wake unawares, or be woken by another who can. */
    private Prospect aheadOfOthers(Position position) {
        BitSet company = outlook(position).company;
        BitSet waking = new BitSet(actors);
        for (int id = company.nextSetBit(0); id >= 0; id = company.nextSetBit(id + 1)) {
            Outlook other = Objects.requireNonNull(byPosition[id]);
            if (other.canWake()) {
                waking.set(other.position.actor);
            }
        }
        int wakers = waking.cardinality();
        Prospect ahead = new Prospect();
        for (int id = company.nextSetBit(0); id >= 0; id = company.nextSetBit(id + 1)) {
            Outlook other = Objects.requireNonNull(byPosition[id]);
            if (other.canWake() || wakers > (waking.get(other.position.actor) ? 1 : 0)) {
                ahead.add(other.ahead);
            }
        }
        return ahead;
    }

    private Outlook outlook(Position position) {
        Outlook outlook = position.id < byPosition.length ? byPosition[position.id] : null;
        if (outlook == null) {
            races.seal.requireOpen();
            if (position.id >= byPosition.length) {
                byPosition = Arrays.copyOf(byPosition, 2 * position.id);
            }
            outlook = new Outlook(position);
            byPosition[position.id] = outlook;
            all.add(outlook);
            gather(outlook);
        }
        return outlook;
    }

    /** A pool has the outlook of all its members. */
    private void gather(Outlook pool) {
        if (pool.position.members.size() > 1) {
            for (Position member : pool.position.members) {
                Outlook part = outlook(member);
                pool.ahead.add(part.ahead);
                pool.unacquired.or(part.unacquired);
                pool.updated.or(part.updated);
            }
        }
    }
}
