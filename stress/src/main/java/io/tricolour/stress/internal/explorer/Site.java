package io.tricolour.stress.internal.explorer;

import java.util.List;

/** An access whose place in the schedule may or may not matter. It is presumed not to until the search learns better. */
class Site {
    /** Whether it cannot be moved earlier, into the tail of a macro step. */
    boolean endsTail;

    /** Whether it cannot be moved later either, and so is the head of a macro step. */
    boolean isHead;

    /** Whether it races with another actor, rather than only being seen by the verifier. */
    boolean contended;

    /** The positions whose macro steps have had it in their prefix. */
    List<Position> prefixOf = List.of();
}
