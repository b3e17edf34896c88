package io.tricolour.explorer.internal.automaton;

import java.util.List;

/** An access whose place in the schedule may or may not matter. It is presumed not to until the search learns better. */
public class Site {
    /** Whether it cannot be moved earlier, into the tail of a macro step. */
    public boolean endsTail;

    /** Whether it cannot be moved later either, and so is the head of a macro step. */
    public boolean isHead;

    /** Whether it races with another actor, rather than only being seen by the verifier. */
    public boolean contended;
    /** Under arm, whether it is a store that some actor might overtake. It is then a head. */
    public boolean mayBeLate;

    /** The positions whose macro steps have had it in their prefix. */
    public List<Position> prefixOf = List.of();
}
