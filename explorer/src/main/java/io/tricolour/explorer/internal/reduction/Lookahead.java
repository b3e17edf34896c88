package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Learns, from the steps taken so far, which stores are worth making late and for how long.
 *
 * <p>A late store shows only if an {@linkplain Lateness informed} actor comes to its word without having seen it. Either
 * the writer races before the store lands; or, once it has landed, another actor races and then comes to the word without
 * acquiring. Up to the first such access a run is sequentially consistent, so its steps are among those that the search
 * takes anyway. Whenever more becomes known, the states that relied on less are expanded again.
 */
public final class Lookahead {
    /** No successor: the late store can no longer show. */
    public static final int POINTLESS = -1;

    /** What lies ahead of a position. A word has two bits in a set: for volatile loads, and for weaker accesses. */
    private static final class Prospect {
        /** The words that the actor may come to without acquiring. */
        final BitSet open = new BitSet();
        /** Those of them that it comes to after a race. */
        final BitSet openAfterRace = new BitSet();
        /** The same for all who stand anywhere while the actor stands here. */
        final BitSet openToOthers = new BitSet();
        /** Whether it may race before a plain or release store of its own has landed. */
        boolean racesUnreleased;
        /** The same for a volatile store. */
        boolean racesUnfenced;

        boolean known;

        /** Says whether that added anything. */
        boolean add(Prospect other) {
            int before = size();
            open.or(other.open);
            openAfterRace.or(other.openAfterRace);
            racesUnreleased |= other.racesUnreleased;
            racesUnfenced |= other.racesUnfenced;
            return size() != before;
        }

        int size() {
            return open.cardinality()
                    + openAfterRace.cardinality()
                    + (racesUnreleased ? 1 : 0)
                    + (racesUnfenced ? 1 : 0);
        }
    }

    private record Step(Position from, Position to, List<Node> accesses) {}

    final Lateness.Table table;

    private final Races races;
    private final int wordsThatMayBeLate;
    private final long[] touchedBy;
    private final BitSet volatileBits = new BitSet();
    private final List<@Nullable Prospect> prospects = new ArrayList<>();
    private final List<Position> pools = new ArrayList<>();
    private final Set<Step> distinct = new HashSet<>();
    private final List<Step> steps = new ArrayList<>();
    // For each step, what was known of its accesses when it was last taken.
    private final List<Integer> knowledge = new ArrayList<>();
    private boolean cautious;

    public Lookahead(Races races, int actors, int words, int wordsThatMayBeLate) {
        this.table = new Lateness.Table(actors);
        this.races = races;
        this.wordsThatMayBeLate = wordsThatMayBeLate;
        this.touchedBy = new long[words];
        for (int address = 0; address < words; address++) {
            volatileBits.set(bit(address, true));
        }
    }

    public Lateness lateness(int id) {
        return table.get(id);
    }

    /** Whether to expect anything of a position from which no step is known, in a search that will not look again. */
    public void setCautious(boolean on) {
        cautious = on;
    }

    void addStep(Position from, Position to, List<Node> accesses) {
        if (!distinct.contains(new Step(from, to, accesses))) {
            Step step = new Step(from, to, List.copyOf(accesses));
            distinct.add(step);
            steps.add(step);
            knowledge.add(knowledgeOf(step));
            for (Node node : accesses) {
                Instruction access = Objects.requireNonNull(node.instruction);
                if (access.mode().isLoad() || access.mode().isStore()) {
                    touchedBy[access.address()] |= 1L << from.actor;
                }
            }
        }
    }

    /** Notes that the actors stand at these positions together. */
    public void meet(Position[] at) {
        for (Position other : at) {
            BitSet open = prospect(other).openAfterRace;
            for (int actor = 0; actor < at.length && !open.isEmpty(); actor++) {
                if (actor != other.actor) {
                    prospect(at[actor]).openToOthers.or(open);
                }
            }
        }
    }

    /**
     * What is left of the lateness {@code after} a step that takes one actor of {@code at} to {@code to}, or {@link
     * #POINTLESS}. An actor that cannot come to the word unawares counts as having seen it.
     */
    public int prune(Lateness before, int after, Position[] at, Position to) {
        Lateness left = table.get(after);
        LateStore late = left.store;
        if (!late.hasLanded()) {
            return before.isFresh() && to.actor != late.writer() ? POINTLESS : after;
        }
        boolean shows = false;
        for (int actor = 0; actor < at.length; actor++) {
            if (late.isSeenBy(actor)) {
                continue;
            }
            Position position = actor == to.actor ? to : at[actor];
            Prospect ahead = prospect(position);
            boolean ordered = late.isOrderedFor(actor);
            if (cautious && !ahead.known) {
                shows = true;
            } else if (has(ahead.open, late.address(), ordered)) {
                shows |= (left.informed & 1L << actor) != 0 || has(ahead.openAfterRace, late.address(), ordered);
            } else {
                left = table.seenBy(left, actor);
            }
        }
        return shows ? left.id : POINTLESS;
    }

    /** Draws the conclusions from the steps so far, and has {@link Races} suspect the positions that they affect. */
    public void review() {
        BitSet grown = new BitSet();
        for (Position pool : pools) {
            pool.members.forEach(member -> prospect(member).openToOthers.or(prospect(pool).openToOthers));
        }
        // For each position, the last round in which it grew.
        int[] rounds = new int
                [steps.stream()
                        .mapToInt(step -> Math.max(step.from.id, step.to.id) + 1)
                        .max()
                        .orElse(0)];
        boolean growing = true;
        for (int round = 1; growing; round++) {
            growing = false;
            for (int i = steps.size() - 1; i >= 0; i--) {
                Step step = steps.get(i);
                prospect(step.from).known = true;
                if (rounds[step.to.id] >= round - 1 && prospect(step.from).add(walkBack(step))) {
                    rounds[step.from.id] = round;
                    grown.set(step.from.id);
                    growing = true;
                }
            }
        }
        pools.forEach(this::gather);
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            int known = knowledgeOf(step);
            if (knowledge.set(i, known) != known || grown.get(step.from.id) || grown.get(step.to.id)) {
                races.suspect(step.from);
            }
        }
    }

    /** What lies ahead of the step's start by way of it. Marks its stores that are worth making late. */
    private Prospect walkBack(Step step) {
        Prospect ahead = new Prospect();
        ahead.add(prospect(step.to));
        for (int i = step.accesses.size() - 1; i >= 0; i--) {
            Node node = step.accesses.get(i);
            Instruction access = Objects.requireNonNull(node.instruction);
            AccessMode mode = access.mode();
            if (!node.mayBeLate && mode.writes() && mayShow(step, access, ahead)) {
                node.mayBeLate = true;
                races.makeHead(node, false);
            }
            close(ahead.open, access);
            close(ahead.openAfterRace, access);
            if (node.contended) {
                BitSet elsewhere = (BitSet) ahead.open.clone();
                elsewhere.clear(bit(access.address(), false), bit(access.address() + 1, false));
                ahead.openAfterRace.or(elsewhere);
            }
            if (mode.isLoad() || mode == AccessMode.PLAIN_STORE) {
                ahead.open.set(bit(access.address(), mode == AccessMode.VOLATILE_LOAD));
            }
            ahead.racesUnreleased =
                    (ahead.racesUnreleased || node.contended) && !LateStore.lands(AccessMode.PLAIN_STORE, mode);
            ahead.racesUnfenced =
                    (ahead.racesUnfenced || node.contended) && !LateStore.lands(AccessMode.VOLATILE_STORE, mode);
        }
        return ahead;
    }

    private boolean mayShow(Step step, Instruction store, Prospect afterIt) {
        int address = store.address();
        boolean racesFirst = store.mode() == AccessMode.VOLATILE_STORE
                ? afterIt.racesUnfenced
                : store.mode().isStore() && afterIt.racesUnreleased;
        return address < wordsThatMayBeLate
                && ((racesFirst && (touchedBy[address] & ~(1L << step.from.actor)) != 0)
                        || has(prospect(step.from).openToOthers, address, false)
                        || has(prospect(step.to).openToOthers, address, false));
    }

    /** Takes out the words whose late store this access makes its actor see. A load of that very word may be stale. */
    private void close(BitSet words, Instruction access) {
        if (access.mode().acquires()) {
            int kept = access.mode().isLoad() ? access.address() : 0;
            words.clear(0, bit(kept, false));
            words.clear(bit(kept + 1, false), volatileBits.length());
        } else if (access.mode() == AccessMode.VOLATILE_STORE) {
            words.andNot(volatileBits);
        }
    }

    private static int knowledgeOf(Step step) {
        int facts = 0;
        for (Node node : step.accesses) {
            facts += (node.contended ? 1 : 0) + (node.mayBeLate ? 1 : 0);
        }
        return facts;
    }

    private Prospect prospect(Position position) {
        while (prospects.size() <= position.id) {
            prospects.add(null);
        }
        Prospect prospect = prospects.get(position.id);
        if (prospect == null) {
            prospect = new Prospect();
            prospects.set(position.id, prospect);
            if (position.members.size() > 1) {
                pools.add(position);
                gather(position);
            }
        }
        return prospect;
    }

    private void gather(Position pool) {
        pool.members.forEach(member -> prospect(pool).add(prospect(member)));
    }

    private static boolean has(BitSet words, int address, boolean ordered) {
        return words.get(bit(address, false)) || (!ordered && words.get(bit(address, true)));
    }

    private static int bit(int address, boolean isVolatile) {
        return 2 * address + (isVolatile ? 1 : 0);
    }
}
