package io.tricolour.stress.internal.hunt;

import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import java.util.Arrays;

/**
 * Where each actor of a {@link Simulation} stands between its steps. A schedule asks several times for each step, so the
 * answers are kept, as a bit for each actor.
 */
final class Standings {
    private static final int WAITS_OF_A_BLOCKED_ACTOR = 2;

    private final ProgramThread[] actors;
    private final int worker;
    private final int[] waits;
    private final long[] waitingSince;
    private int stepping;
    private int finished;
    private int starved;
    private int ready;
    private boolean workerServes;

    /** The mutators and then the worker. */
    Standings(ProgramThread[] actors) {
        this.actors = actors;
        this.worker = actors.length - 1;
        this.waits = new int[actors.length];
        this.waitingSince = new long[actors.length];
        stageBegan();
    }

    void stageBegan() {
        Arrays.fill(waits, 0);
        for (int actor = 0; actor <= worker; actor++) {
            update(actor);
        }
    }

    void stepBegins(int actor) {
        stepping |= 1 << actor;
    }

    /** {@code changes} is the count of the memory's changes so far. */
    void stepEnded(int actor, Step step, long changes) {
        stepping &= ~(1 << actor);
        waits[actor] = step != Step.WAITING ? 0 : waitingSince[actor] == changes ? waits[actor] + 1 : 1;
        waitingSince[actor] = changes;
        update(actor);
    }

    private void update(int actor) {
        ProgramThread.Status status;
        if (actors[actor] instanceof MutatorThread mutator) {
            status = mutator.status();
            starved = with(starved, actor, status == ProgramThread.Status.STARVED);
            ready = with(ready, actor, mutator.life().isReady());
        } else {
            status = actors[actor].status();
            workerServes = actors[actor].choices() > 0;
        }
        finished = with(finished, actor, status == ProgramThread.Status.FINISHED);
    }

    boolean canMove(int actor) {
        return !has(stepping, actor) && (!isFinished(actor) || (actor == worker && workerServes && isAnyStarved()));
    }

    /** Whether it has waited on this very memory, and so would again. */
    boolean isBlocked(int actor, long changes) {
        return waits[actor] >= WAITS_OF_A_BLOCKED_ACTOR && waitingSince[actor] == changes;
    }

    boolean isFinished(int actor) {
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
