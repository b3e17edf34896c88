package io.tricolour.hunt.internal;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;

/**
 * Where each actor of a {@link Simulation} stands between its steps. A schedule asks several times for each step, so the
 * answers are kept, as a bit for each actor.
 */
final class Standings {
    private final ProgramThread[] actors;
    private final int mutators;
    // One that sleeps may have been woken, which only its step can tell.
    private final int extraWorkers;
    private int stepping;
    private int finished;
    private int starved;
    private int awaiting;
    private int ready;
    private int serving;
    // Since the last change that could matter to them, these have waited once, and these have no reason to try again.
    private int waited;
    private int blocked;
    private int waitingOnHeap;

    Standings(ProgramThread[] actors, int mutators) {
        this.actors = actors;
        this.mutators = mutators;
        this.extraWorkers = -2 << mutators & (1 << actors.length) - 1;
        stageBegan();
    }

    void stageBegan() {
        wake(true);
        for (int actor = 0; actor < actors.length; actor++) {
            update(actor);
        }
    }

    void stepBegins(int actor) {
        stepping |= 1 << actor;
        // A mutator may have another thing to try after one wait, such as answering after it has asked for room.
        waited |= actor >= mutators ? 1 << actor : 0;
    }

    /** {@code readHeap} says whether the step may have read a root or an object, and not only the collector's words. */
    void stepEnded(int actor, Step step, boolean readHeap) {
        int bit = 1 << actor;
        int waiting = step == Step.WAITING ? bit : 0;
        stepping &= ~bit;
        blocked = (blocked & ~bit) | (waited & waiting);
        waited = (waited & ~bit) | waiting;
        waitingOnHeap = with(waitingOnHeap, actor, readHeap);
        update(actor);
    }

    /** A word has changed: one of the collector's own, or else a root or part of an object. */
    void wake(boolean byCollectorsWord) {
        int woken = byCollectorsWord ? -1 : waitingOnHeap | stepping;
        waited &= ~woken;
        blocked &= ~woken;
    }

    private void update(int actor) {
        Status status;
        if (actors[actor] instanceof MutatorThread mutator) {
            status = mutator.status();
            starved = with(starved, actor, status == Status.STARVED);
            awaiting = with(awaiting, actor, mutator.awaitsCycle());
            ready = with(ready, actor, mutator.life().isReady());
        } else {
            status = actors[actor].status();
            serving = with(serving, actor, actors[actor].choices() > 0);
        }
        finished = with(finished, actor, status == Status.FINISHED);
    }

    boolean canMove(int actor) {
        return has(movable(), actor);
    }

    /** Whether it has waited on this very memory, and so would again. */
    boolean isBlocked(int actor) {
        return has(blocked, actor);
    }

    /** A bit for each actor that can move and is not blocked. */
    int worthATurn() {
        return movable() & ~blocked;
    }

    private int movable() {
        return ~stepping & (~finished | extraWorkers | (isAnyInNeed() ? serving : 0));
    }

    boolean hasFinished(int actor) {
        return has(finished, actor);
    }

    boolean areAllFinished() {
        return finished == (1 << actors.length) - 1;
    }

    /** Whether it is a mutator between two operations. */
    boolean isReady(int actor) {
        return has(ready, actor);
    }

    boolean isStarved(int actor) {
        return has(starved, actor);
    }

    /** Whether some mutator needs a cycle, for room or for its statement. */
    boolean isAnyInNeed() {
        return (starved | awaiting) != 0;
    }

    boolean isAnyStarved() {
        return starved != 0;
    }

    private static boolean has(int actors, int actor) {
        return (actors & 1 << actor) != 0;
    }

    private static int with(int actors, int actor, boolean included) {
        return included ? actors | 1 << actor : actors & ~(1 << actor);
    }
}
