package io.tricolour.core.internal.driver;

import io.tricolour.core.spi.Step;
import java.util.function.IntPredicate;

/** The fair scheduler. A turn ends early when its actor has to wait, finds no room or ends a cycle. */
public final class RoundRobin implements Scheduler {
    private final Actors actors;
    private final int stepsOfATurn;
    private final IntPredicate goesOn;
    private int current = -1;
    private int stepsLeft;
    private boolean polls;

    /** {@code goesOn} is asked before each actor's turn. */
    public RoundRobin(Actors actors, int stepsOfATurn, IntPredicate goesOn) {
        this.actors = actors;
        this.stepsOfATurn = stepsOfATurn;
        this.goesOn = goesOn;
    }

    @Override
    public int next() {
        while (stepsLeft == 0 || !actors.canMove(current)) {
            if (++current == actors.count()) {
                current = -1;
                stepsLeft = 0;
                return LAP;
            }
            if (!goesOn.test(current)) {
                return NOBODY;
            }
            stepsLeft = stepsOfATurn;
        }
        polls = !polls && actors.isAsked(current);
        return current;
    }

    @Override
    public boolean polls() {
        return polls;
    }

    @Override
    public void moved(int actor, Step step) {
        if (!polls) {
            stepsLeft = step == Step.WORKED && actors.status(actor) != Status.STARVED ? stepsLeft - 1 : 0;
        }
    }
}
