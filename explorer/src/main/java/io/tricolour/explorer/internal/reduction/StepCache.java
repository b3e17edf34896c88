package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Positions;
import io.tricolour.explorer.internal.automaton.Steps;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Supplies the steps from a position on the loaded memory, from those of other memories where it can. */
public final class StepCache {
    // Steps that depend on much of the memory are seldom met again.
    private static final int MOST_WORDS_KEPT = 24;
    private static final int MOST_STEPS_KEPT = 500_000;

    private record End(Writes writes, Position to, int late, boolean overtakes, int trace) {}

    private record Effect(Writes writes, int late, boolean overtakes) {}

    /** What was last found for a position. */
    private static final class Recent {
        @Nullable
        Steps usual;

        @Nullable
        Steps whileLate;

        int late;
        long visit;

        @Nullable
        Footprint observed;
    }

    private final MacroSteps macroSteps;
    private final Memories memories;
    private final Positions positions;
    private final Races races;
    private final Map<Footprint, Footprint> footprints = new HashMap<>();
    private Recent[] recent = {};
    private int kept;
    private long visit = 1;
    private boolean pooling;

    public StepCache(MacroSteps macroSteps, Memories memories, Positions positions, Races races) {
        this.macroSteps = macroSteps;
        this.memories = memories;
        this.positions = positions;
        this.races = races;
    }

    /** Forgets all steps, which are from now on to be {@linkplain #pool pooled} or not. */
    public void reset(boolean pooled) {
        pooling = pooled;
        kept = 0;
        positions.forEach(Position::forgetSteps);
        beginVisit();
    }

    /** Call whenever another memory is loaded. */
    public void beginVisit() {
        visit++;
    }

    /** {@code late} is the number of the late store, or {@link LateStores#NONE}. */
    public Steps from(Position position, int late) {
        Recent last = recent(position);
        if (last.visit != visit) {
            last.visit = visit;
            last.usual = null;
            last.whileLate = null;
        }
        if (late == LateStores.NONE) {
            if (last.usual == null) {
                last.usual = find(position, late);
            }
            return last.usual;
        }
        if (last.whileLate == null || last.late != late) {
            last.whileLate = find(position, late);
            last.late = late;
        }
        return last.whileLate;
    }

    /** Takes the steps again, with prefixes that do not conflict with {@code rival}. */
    public void shorten(Position position, int late, Footprint rival) {
        races.seal.requireOpen();
        position.forgetSteps();
        recent(position).visit = 0;
        races.avoiding(rival, () -> from(position, late));
    }

    /** Notes what the verifier reads while an actor stands at a position. */
    @SuppressWarnings("ReferenceEquality") // Meeting the same again does no harm.
    public void observe(Position position, Footprint reads) {
        Recent last = recent(position);
        if (last.observed != reads) {
            races.meet(position, reads);
            last.observed = reads;
        }
    }

    private Recent recent(Position position) {
        if (position.id >= recent.length) {
            Recent[] fewer = recent;
            recent = new Recent[2 * position.id + 1];
            Arrays.setAll(recent, id -> id < fewer.length ? fewer[id] : new Recent());
        }
        return recent[position.id];
    }

    private Steps find(Position position, int late) {
        Steps steps = position.known(late, memories.valueNumbers);
        return steps != null ? steps : takeSlowPath(position, late);
    }

    private Steps takeSlowPath(Position position, int late) {
        races.seal.requireOpen();
        List<Steps.Way> ways = new ArrayList<>();
        Steps.Wreck wreck = null;
        for (Position member : position.members) {
            Steps.Wreck met = macroSteps.from(member, late, ways::add);
            wreck = wreck != null ? wreck : met;
        }
        Footprint footprint = races.takeFootprint();
        Footprint prefixGuard = races.takePrefixGuard();
        ways.removeIf(way ->
                way.to() == position && way.writes().isEmpty() && way.late() == late && !footprint.changesCarriers());
        List<Steps.Way> distinct = ways.size() < 2 ? ways : pooling ? pool(ways) : shortest(ways);
        if (wreck != null || footprint.addresses.length > MOST_WORDS_KEPT || kept == MOST_STEPS_KEPT) {
            return new Steps(distinct, footprint, prefixGuard, wreck);
        }
        Steps steps = new Steps(distinct, shared(footprint), shared(prefixGuard), null);
        position.remember(late, memories.valueNumbers, steps);
        kept++;
        return steps;
    }

    private static List<Steps.Way> shortest(List<Steps.Way> ways) {
        Map<End, Steps.Way> byEnd = new LinkedHashMap<>(2 * ways.size());
        for (Steps.Way way : ways) {
            byEnd.merge(
                    new End(way.writes(), way.to(), way.late(), way.overtakes(), way.trace()),
                    way,
                    (old, next) -> Move.cost(next.moves()) < Move.cost(old.moves()) ? next : old);
        }
        return List.copyOf(byEnd.values());
    }

    /**
     * Puts off a mutator's choice of operation until it shows. Unfinished operations that have written the same look the
     * same to everyone else, so one position stands for them all, and its steps are those of each.
     */
    private List<Steps.Way> pool(List<Steps.Way> ways) {
        List<Steps.Way> pooled = new ArrayList<>();
        Map<Effect, Set<Position>> unfinished = new LinkedHashMap<>();
        for (Steps.Way way : shortest(ways)) {
            if (way.to().isInsideRunningStep()) {
                unfinished
                        .computeIfAbsent(
                                new Effect(way.writes(), way.late(), way.overtakes()), same -> new LinkedHashSet<>())
                        .add(way.to());
            } else {
                pooled.add(way);
            }
        }
        unfinished.forEach((effect, members) -> pooled.add(new Steps.Way(
                effect.writes,
                positions.pool(List.copyOf(members)),
                effect.late,
                effect.overtakes,
                Steps.Way.NO_TRACE,
                List.of())));
        return pooled;
    }

    private Footprint shared(Footprint footprint) {
        return footprints.computeIfAbsent(footprint, Function.identity());
    }
}
