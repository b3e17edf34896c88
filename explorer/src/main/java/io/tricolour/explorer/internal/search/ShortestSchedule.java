package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A search in order of the number of moves, for a failure that is known to be there. */
final class ShortestSchedule implements Expander.Sink {
    /** A failure and the moves to it. */
    record Found(Failure failure, List<Move> schedule) {}

    /** Recognises a failure that is not the state's own, such as a deadlock. */
    interface Goal {
        Goal NONE = (memory, control) -> null;

        /** The state is loaded. */
        @Nullable
        Failure at(int memory, long control);
    }

    private static final int STATES_FOR_SECOND_TRIES = 300_000;

    private final Expander expander;
    private final Budget budget;
    private final Numbering controls = new Numbering();
    private final Numbering states = new Numbering();
    private final TreeMap<Integer, LongStream.Builder> levels = new TreeMap<>();
    private int[] parents = new int[64];
    private final List<List<Move>> arrivals = new ArrayList<>();
    private int[] distances = new int[64];
    private int current = Numbering.NONE;
    private int distance;

    private ShortestSchedule(Expander expander, Budget budget) {
        this.expander = expander;
        this.budget = budget;
    }

    /**
     * A race that a search learns on its way may open a shorter schedule, so a small search is repeated until it learns
     * none. Null only if the collector no longer does what it did.
     */
    static @Nullable Found find(StateSpace space, Budget budget, Goal goal) {
        Found best = null;
        long spent = 0;
        do {
            space.beginShortestSearch();
            ShortestSchedule search = new ShortestSchedule(space.learner, budget);
            Found found = search.run(goal);
            if (best == null || (found != null && found.schedule.size() < best.schedule.size())) {
                best = found;
            }
            spent += search.states.size();
        } while (space.hasSuspects() && (best == null || spent < STATES_FOR_SECOND_TRIES));
        return best;
    }

    private @Nullable Found run(Goal goal) {
        expander.start(this);
        while (!levels.isEmpty()) {
            distance = levels.firstKey();
            // In order of memory, so that neighbours share their steps.
            long[] level = levels.pollFirstEntry().getValue().build().sorted().toArray();
            int loaded = Numbering.NONE;
            for (long entry : level) {
                current = Pair.second(entry);
                if (distances[current] < distance) {
                    continue;
                }
                if (loaded != Pair.first(entry)) {
                    loaded = Pair.first(entry);
                    expander.loadMemory(loaded);
                }
                expander.loadControl(control(current));
                Failure reached = goal.at(loaded, control(current));
                Failure failure = reached != null ? reached : expander.expand(this);
                if (failure != null) {
                    return new Found(failure, schedule(reached != null ? List.of() : expander.movesToFailure()));
                }
            }
        }
        return null;
    }

    @Override
    public void accept(Writes writes, long control, List<Move> moves) {
        int memory = expander.memories.after(writes);
        int reachedAt = distance + Move.cost(moves);
        int next = states.size();
        int state = states.number(Pair.of(memory, controls.number(control)));
        if (state == parents.length) {
            parents = Arrays.copyOf(parents, 2 * state);
            distances = Arrays.copyOf(distances, 2 * state);
        }
        if (state == next) {
            budget.revisit(next);
            arrivals.add(moves);
        }
        if (state == next || reachedAt < distances[state]) {
            parents[state] = current;
            arrivals.set(state, moves);
            distances[state] = reachedAt;
            levels.computeIfAbsent(reachedAt, empty -> LongStream.builder()).add(Pair.of(memory, state));
        }
    }

    private List<Move> schedule(List<Move> lastMoves) {
        Deque<List<Move>> steps = new ArrayDeque<>(List.of(lastMoves));
        for (int state = current; parents[state] != Numbering.NONE; state = parents[state]) {
            steps.addFirst(arrivals.get(state));
        }
        return steps.stream().flatMap(List::stream).toList();
    }

    private long control(int state) {
        return controls.key(Pair.second(states.key(state)));
    }
}
