package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state, a memory at a time, until one is wrong. It keeps no way back: {@link ShortestSchedule} finds that.
 */
final class FullSearch implements StateSpace.Sink {
    /** The search has to start again, because twins have come apart or are now worth looking for. */
    static final class Restart extends RuntimeException {
        private static final long serialVersionUID = 1;

        Restart() {
            super(null, null, false, false);
        }
    }

    private static final int FIRST_REVIEW = 256;

    // A tier may have no end, so the next one is added after this many states at the latest.
    private static final long[] STATES_BEFORE_WIDENING = {300_000, 2_000_000, 20_000_000};

    private final StateSpace space;
    private final Budget budget;
    private final Stalls stalls;
    private final Memories memories;
    private final Successors elsewhere;
    private final StateSet states = new StateSet();
    private final PlacingCodes codes = new PlacingCodes();
    private int stalledState = Numbering.NONE;

    // The states of the loaded memory that are still to be expanded.
    private int[] stack = new int[64];
    private int depth;

    FullSearch(StateSpace space, Budget budget, Stalls stalls) {
        this.space = space;
        this.budget = budget;
        this.stalls = stalls;
        this.memories = space.memories();
        this.elsewhere = new Successors(memories, states, budget);
    }

    /**
     * Returns the first failure, or null when there is none in any state.
     *
     * @throws Restart at the latest when there are more than {@code mostStates}
     */
    @Nullable
    Failure run(long mostStates) {
        space.start((writes, placing, moves) -> {
            states.add(memories.after(writes), codes.code(placing), true);
            budget.addState();
        });
        long nextReview = Math.min(FIRST_REVIEW, mostStates);
        int memory = 0;
        while (states.hasPending()) {
            // Round and round in order of number, since neighbours in that order have much in common.
            memory = states.nextPending(memory);
            Failure failure = expandAll(memory);
            if (failure != null) {
                return failure;
            }
            // A review reads every state, so it waits until their number has doubled.
            if (!states.hasPending() || budget.states() >= nextReview) {
                if ((budget.states() > mostStates && states.hasPending()) || !space.areTwinsConfirmed()) {
                    throw new Restart();
                }
                review();
                nextReview = 2 * budget.states();
            }
        }
        return null;
    }

    private @Nullable Failure expandAll(int memory) {
        space.loadMemory(memory);
        states.takePending(memory, this::push);
        while (depth > 0) {
            long placing = codes.placing(stack[--depth]);
            space.loadPlacing(placing);
            stalledState = space.isStalled() ? stalls.add(memory, placing) : Numbering.NONE;
            Failure failure = space.expand(this);
            if (failure != null) {
                return failure;
            }
        }
        elsewhere.flush();
        return null;
    }

    @Override
    public void accept(Writes writes, long placing, List<Move> moves) {
        if (stalledState != Numbering.NONE) {
            stalls.addStep(stalledState, memories.after(writes), placing);
        }
        int code = codes.code(placing);
        if (!writes.isEmpty()) {
            elsewhere.add(writes, code);
        } else if (states.add(memories.current(), code, false)) {
            budget.addState();
            push(code);
        }
    }

    private void push(int code) {
        if (depth == stack.length) {
            stack = Arrays.copyOf(stack, 2 * depth);
        }
        stack[depth++] = code;
    }

    /** Expands again each state with a step that has turned out not to be atomic, or with choices that were left out. */
    private void review() {
        if (space.hasSuspects()) {
            space.markSuspects();
            reopenStale();
        }
        while (!space.isAtLastTier()
                && (!states.hasPending() || budget.states() > STATES_BEFORE_WIDENING[space.tier()])) {
            space.widen();
            reopenStale();
        }
    }

    private void reopenStale() {
        states.reopen(code -> {
            space.loadPlacing(codes.placing(code));
            return space.isStale();
        });
    }
}
