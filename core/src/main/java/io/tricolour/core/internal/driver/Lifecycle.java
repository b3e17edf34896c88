package io.tricolour.core.internal.driver;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/**
 * How a mutator attaches, polls, stalls and ends, whatever it runs and whoever schedules it, if it has no thread
 * of its own. Its driver makes an operation when {@link #next} is {@code STATEMENT}, and otherwise
 * calls {@link #resume}.
 */
public final class Lifecycle implements Actor {
    private enum Phase {
        ENTER(StepKind.ENTER, Status.RUNNING),
        ENTER_AGAIN(StepKind.ENTER, Status.WAITING),
        READY(StepKind.STATEMENT, Status.RUNNING),
        ANSWER(StepKind.WAIT, Status.WAITING),
        RECLAIM(StepKind.RECLAIM, Status.WAITING),
        RETRY(StepKind.STATEMENT, Status.WAITING),
        /** The allocation is given up after one call of {@code reclaim}, so the thread depends on nobody. */
        RECLAIM_ONCE(StepKind.RECLAIM, Status.RUNNING),
        ANSWER_ONCE(StepKind.WAIT, Status.RUNNING),
        FINISHED(StepKind.DETACH, Status.FINISHED);

        private final StepKind next;
        private final Status status;

        Phase(StepKind next, Status status) {
            this.next = next;
            this.status = status;
        }
    }

    private final Operations operations;
    private final MutatorContext context;
    private Phase phase = Phase.FINISHED;
    private int wordsWanted;

    public Lifecycle(Operations operations) {
        this.operations = operations;
        this.context = operations.context();
    }

    /** What the next step is for. */
    public StepKind next() {
        return phase.next;
    }

    public Status status() {
        return wordsWanted > 0 && phase.status == Status.WAITING ? Status.STARVED : phase.status;
    }

    /** Whether the thread is between two operations, where it may {@link #poll} any number of times. */
    public boolean isReady() {
        return phase == Phase.READY;
    }

    /** A thread that is outside the heap is to come in. */
    public void start() {
        phase = Phase.ENTER;
    }

    public Step poll() {
        return context.isRequested() ? resumeIf(context.answer(), Phase.ANSWER) : Step.WORKED;
    }

    /** Takes a step towards the next operation. {@code WAITING} means that another thread must move first. */
    public Step resume() {
        if (next() != StepKind.RECLAIM) {
            return next() == StepKind.ENTER
                    ? resumeIf(context.enter(), Phase.ENTER_AGAIN)
                    : resumeIf(context.answer(), Phase.ANSWER);
        }
        Step reclaimed = context.reclaim(wordsWanted);
        wordsWanted = phase == Phase.RECLAIM ? wordsWanted : 0;
        phase = phase == Phase.RECLAIM ? Phase.ANSWER : Phase.ANSWER_ONCE;
        return reclaimed;
    }

    /** An operation is complete. */
    public void proceed() {
        wordsWanted = 0;
        phase = Phase.READY;
    }

    /** An allocation has failed. If the thread {@code insists}, its next operation is that allocation, with no poll. */
    public void stall(int words, boolean insists) {
        wordsWanted = words;
        phase = insists ? Phase.RECLAIM : Phase.RECLAIM_ONCE;
    }

    /** Leaves the heap, to come back at the next step. */
    public void park() {
        context.leave(false);
        start();
    }

    public void detach() {
        operations.detach();
        phase = Phase.FINISHED;
    }

    private Step resumeIf(boolean free, Phase otherwise) {
        phase = !free ? otherwise : wordsWanted > 0 ? Phase.RETRY : Phase.READY;
        return free ? Step.WORKED : Step.WAITING;
    }

    @Override
    public void keepState(SavedState state) {
        phase = state.keep(phase);
        wordsWanted = state.keep(wordsWanted);
        context.keepState(state);
    }
}
