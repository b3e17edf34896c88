package io.tricolour.core.internal.driver;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Step;
import java.util.stream.IntStream;

/** The actors of one run, numbered from 0: the mutators, and then any number of workers. */
public interface Actors extends Actor {
    int count();

    Status status(int actor);

    boolean canMove(int actor);

    /** Whether it is a mutator between two operations, with a request to answer. */
    boolean isAsked(int actor);

    /** Takes an actor's next step, or only a poll. */
    Step step(int actor, boolean poll);

    /** The memory itself. With what {@link #keepState} keeps, it is the whole state of the run. */
    long[] words();

    /** A count that goes up when the run gets on in a way that its state need not show. */
    default long progress() {
        return 0;
    }

    default boolean isAnyStarved() {
        return IntStream.range(0, count()).anyMatch(actor -> status(actor) == Status.STARVED);
    }
}
