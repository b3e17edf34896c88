package io.tricolour.explorer.internal.liveness;

import io.tricolour.core.Invariant;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.storage.Pair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@code cycle-ends}: looks for steps that lead back to the state in which they began, in which the worker works,
 * every mutator answers, and no cycle ends.
 *
 * <p>Steps are whole here. A scheduler that may cut them can starve any lock-free collector, say by letting the worker
 * look at a thread only while that is half unparked, and that is no program's doing.
 *
 * <p>It takes one cycle at a time, up to the subject's number of them, so it ends even if a collector counts its cycles.
 */
public final class LoopSearch {
    /** What is wrong at the end of a schedule that closes a loop. */
    public static final Failure ENDLESS = Failure.of(
            Invariant.CYCLE_ENDS,
            "the loop ends in the very state in which it began, so it can repeat for ever. In it the collector works and"
                    + " no thread leaves it waiting, yet the cycle does not end");

    private static final int FIRST_LOOK = 256;
    private static final int ACTOR_BITS = 5;
    private static final int NEXT_STAGE = (1 << ACTOR_BITS) - 1;

    /** A schedule, and what is wrong at its end. */
    public record Found(Failure failure, List<Move> schedule) {}

    private final WholeSteps space;
    private final StepGraph graph;
    private final Runnable onState;
    private final int cycles;
    // The origin of each key that was reached by ending the cycle in hand.
    private final Map<Long, Long> afterCycle = new LinkedHashMap<>();
    // For each state, the one from which it was first reached, and by which move.
    private long[] origins = new long[64];
    private @Nullable Found obstacle;
    private boolean cycleRan;

    /** {@code onState} runs before each state is expanded, and may throw to end the search. */
    public LoopSearch(Subject subject, Runnable onState) {
        this.space = new WholeSteps(subject);
        this.graph = new StepGraph(space.allDuties());
        this.onState = onState;
        this.cycles = subject.cycles() == AnyProgram.UNBOUNDED ? Integer.MAX_VALUE : subject.cycles();
    }

    /** A schedule that closes a loop; failing that, one that the collector cut short; or null. */
    public @Nullable Found run() {
        int nextLook = FIRST_LOOK;
        int cycle = 1;
        for (int state = 0; state < space.states(); state++) {
            onState.run();
            expand(state);
            if (state == space.states() - 1 && cycle++ < cycles) {
                afterCycle.forEach(this::reach);
                afterCycle.clear();
            }
            // A look reads every step, so it waits until the states have doubled.
            if (state == nextLook || state == space.states() - 1) {
                List<StepGraph.Edge> loop = graph.fairLoop();
                if (!loop.isEmpty()) {
                    return new Found(ENDLESS, schedule(loop));
                }
                nextLook *= 2;
            }
        }
        return obstacle;
    }

    public boolean cycleRan() {
        return cycleRan;
    }

    /** If a schedule that the subject can follow ends with a fair loop, the index of the loop's first move. */
    public static OptionalInt startOfLoop(Subject subject, List<Move> schedule) {
        record Taken(int move, int from, int duties) {}
        WholeSteps space = new WholeSteps(subject);
        Deque<Taken> sinceCycleEnded = new ArrayDeque<>();
        List<Move> made = new ArrayList<>();
        int state = 0;
        while (made.size() < schedule.size()) {
            int index = made.size();
            Move first = schedule.get(index);
            space.load(state);
            boolean begins = first.action() == Move.Type.BEGIN || first.action() == Move.Type.NEXT_STAGE;
            long next = begins ? space.after(first, made) : WholeSteps.NOWHERE;
            if (next == WholeSteps.NOWHERE
                    || made.size() > schedule.size()
                    || !made.subList(index, made.size()).equals(schedule.subList(index, made.size()))) {
                return OptionalInt.empty();
            }
            sinceCycleEnded.push(new Taken(index, state, space.duties()));
            if (space.hasEndedCycle()) {
                sinceCycleEnded.clear();
            }
            state = space.number(next);
        }
        int duties = 0;
        for (Taken step : sinceCycleEnded) {
            duties |= step.duties();
            if (step.from() == state && duties == space.allDuties()) {
                return OptionalInt.of(step.move());
            }
        }
        return OptionalInt.empty();
    }

    private void expand(int state) {
        space.load(state);
        if (space.isSetUp()) {
            take(state, NEXT_STAGE);
        }
        for (int actor = 0; actor < space.actors(); actor++) {
            for (int choice = 0; choice < space.choices(actor); choice++) {
                take(state, choice << ACTOR_BITS | actor);
            }
        }
        graph.endState();
    }

    private void take(int state, int move) {
        long key = space.after(decode(move), null);
        Failure failure = space.failure();
        if (key == WholeSteps.NOWHERE) {
            if (failure != null && obstacle == null) {
                obstacle = new Found(failure, schedule(List.of(new StepGraph.Edge(state, move))));
            }
            return;
        }
        if (space.hasEndedCycle()) {
            cycleRan = true;
            afterCycle.putIfAbsent(key, Pair.of(state, move));
            return;
        }
        int next = reach(key, Pair.of(state, move));
        if (next != state || space.duties() != 0) {
            graph.add(next, move, space.duties());
        }
    }

    private int reach(long key, long origin) {
        int known = space.states();
        int state = space.number(key);
        if (state == known) {
            origins = state < origins.length ? origins : Arrays.copyOf(origins, 2 * state);
            origins[state] = origin;
        }
        return state;
    }

    /** The shortest way to the first of these steps, and then the steps. It leaves the last one's state loaded. */
    private List<Move> schedule(List<StepGraph.Edge> last) {
        Deque<StepGraph.Edge> steps = new ArrayDeque<>(last);
        for (int state = last.get(0).from(); state != 0; state = Pair.first(origins[state])) {
            steps.push(new StepGraph.Edge(Pair.first(origins[state]), Pair.second(origins[state])));
        }
        List<Move> moves = new ArrayList<>();
        for (StepGraph.Edge step : steps) {
            space.load(step.from());
            space.after(decode(step.move()), moves);
        }
        return moves;
    }

    private static Move decode(int move) {
        return move == NEXT_STAGE
                ? new Move(0, Move.Type.NEXT_STAGE, 0)
                : new Move(move & NEXT_STAGE, Move.Type.BEGIN, move >>> ACTOR_BITS);
    }
}
