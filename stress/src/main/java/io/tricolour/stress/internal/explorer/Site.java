package io.tricolour.stress.internal.explorer;

/** An access whose place in the schedule may or may not matter. It is presumed not to until the search learns better. */
class Site {
    /** Whether other actors get a turn before it. */
    boolean switchPoint;

    /** Whether it races with another actor, rather than only being seen by the verifier. */
    boolean contended;
}
