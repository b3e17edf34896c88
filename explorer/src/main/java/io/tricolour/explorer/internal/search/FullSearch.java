package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state, a memory at a time, until one is wrong. It keeps no way back: {@link ShortestSchedule} finds that.
 */
final class FullSearch implements StateSpace.Sink {
    /** The search has to start again, because merged nodes have come apart, or merging is now worth its cost. */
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
    private final Frontier frontier;
    private int stalledState = Numbering.NONE;

    FullSearch(StateSpace space, Budget budget, Stalls stalls) {
        this.space = space;
        this.budget = budget;
        this.stalls = stalls;
        this.frontier = new Frontier(space.memories(), budget);
    }

    /**
     * Returns the first failure, or null when there is none in any state.
     *
     * @throws Restart at the latest when there are more than {@code mostStates}
     */
    @Nullable
    Failure run(long mostStates) {
        space.start(this);
        long nextReview = Math.min(FIRST_REVIEW, mostStates);
        while (true) {
            Failure failure = expandLoadedMemory();
            if (failure != null) {
                return failure;
            }
            // A review reads every state, so it waits until their number has doubled.
            if (!frontier.hasNextMemory() || budget.states() >= nextReview) {
                if ((budget.states() > mostStates && frontier.hasNextMemory()) || !space.areMergesConfirmed()) {
                    throw new Restart();
                }
                review();
                nextReview = 2 * budget.states();
            }
            if (!frontier.hasNextMemory()) {
                return null;
            }
            space.loadMemory(frontier.nextMemory());
        }
    }

    private @Nullable Failure expandLoadedMemory() {
        while (frontier.hasNextHere()) {
            long control = frontier.nextHere();
            space.loadControl(control);
            stalledState = space.isStalled() ? stalls.add(space.memories().current(), control) : Numbering.NONE;
            Failure failure = space.expand(this);
            if (failure != null) {
                return failure;
            }
        }
        return null;
    }

    @Override
    public void accept(Writes writes, long control, List<Move> moves) {
        // No hardware has to reorder, so a late store is no way out.
        if (stalledState != Numbering.NONE && !space.hasLateStore(control)) {
            stalls.addStep(stalledState, space.memories().after(writes), control);
        }
        frontier.add(writes, control);
    }

    /** Expands again each state with a step that has turned out not to be atomic, or with choices that were left out. */
    private void review() {
        if (space.hasSuspects()) {
            space.markSuspects();
            reopenStale();
        }
        while (!space.isAtLastTier()
                && (!frontier.hasNextMemory() || budget.states() > STATES_BEFORE_WIDENING[space.tier()])) {
            space.widen();
            reopenStale();
        }
    }

    private void reopenStale() {
        frontier.reopen(control -> {
            space.loadControl(control);
            return space.isStale();
        });
    }
}
