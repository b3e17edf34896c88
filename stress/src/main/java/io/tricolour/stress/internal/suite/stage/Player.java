package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Step;

/** A scenario's thread, or the collector beside it. */
public sealed interface Player extends Actor permits ThreadPlayer, CollectorPlayer {
    /** Takes the next step. If told to, a thread first polls where a real mutator would. */
    Step advance(boolean polls);

    boolean isDone();

    /** Whether it may wait where it last did. A mutator may only for room, or while the world is stopped. */
    boolean mayWait();

    /** Takes up to {@code steps} steps, and says whether it stopped early because another player must move. */
    default boolean play(int steps, boolean polls) {
        for (int step = 0; step < steps && !isDone(); step++) {
            if (advance(polls) == Step.WAITING) {
                return true;
            }
        }
        return false;
    }
}
