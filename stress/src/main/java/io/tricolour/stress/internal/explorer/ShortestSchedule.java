package io.tricolour.stress.internal.explorer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A breadth-first search for a failure that is known to be there, so that its schedule has the fewest macro steps. */
final class ShortestSchedule implements StateSpace.Sink {
    /** A failure and the moves to it. */
    record Found(Failure failure, List<Move> schedule) {}

    /** Recognises a failure that is not the state's own, such as a deadlock. */
    interface Goal {
        Goal NONE = (memory, placing) -> null;

        /** The state is loaded. */
        @Nullable
        Failure at(int memory, long placing);
    }

    private final StateSpace space;
    private final Budget budget;
    private final Numbering placings = new Numbering();
    private final Numbering states = new Numbering();
    private int[] parents = new int[64];
    private int current = Numbering.NONE;

    ShortestSchedule(StateSpace space, Budget budget) {
        this.space = space;
        this.budget = budget;
    }

    /** Null only if the collector no longer does what it did, which hidden state can cause. */
    @Nullable
    Found find(Goal goal) {
        space.races().stopLearning();
        space.start(this);
        for (int levelStart = 0; levelStart < states.size(); ) {
            // In order of memory, so that neighbours share their steps.
            long[] level = IntStream.range(levelStart, states.size())
                    .mapToLong(state -> Pair.of(memory(state), state))
                    .sorted()
                    .toArray();
            levelStart = states.size();
            for (int i = 0; i < level.length; i++) {
                current = Pair.second(level[i]);
                if (i == 0 || Pair.first(level[i - 1]) != memory(current)) {
                    space.loadMemory(memory(current));
                }
                space.loadPlacing(placing(current));
                Failure reached = goal.at(memory(current), placing(current));
                Failure failure = reached != null ? reached : space.expand(this);
                if (failure != null) {
                    return new Found(failure, schedule(reached != null ? List.of() : space.movesTo(failure)));
                }
            }
        }
        return null;
    }

    @Override
    public void accept(int memory, long placing) {
        int next = states.size();
        if (states.number(Pair.of(memory, placings.number(placing))) == next) {
            if (next == parents.length) {
                parents = Arrays.copyOf(parents, 2 * next);
            }
            parents[next] = current;
            budget.revisit(next);
        }
    }

    private List<Move> schedule(List<Move> lastMoves) {
        Deque<List<Move>> steps = new ArrayDeque<>(List.of(lastMoves));
        for (int state = current; parents[state] != Numbering.NONE; state = parents[state]) {
            space.loadMemory(memory(parents[state]));
            space.loadPlacing(placing(parents[state]));
            steps.addFirst(space.movesTo(memory(state), placing(state)));
        }
        return steps.stream().flatMap(List::stream).toList();
    }

    private int memory(int state) {
        return Pair.first(states.key(state));
    }

    private long placing(int state) {
        return placings.key(Pair.second(states.key(state)));
    }
}
