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

    /** Under arm, whether it is a write that some actor might overtake. It is then in no tail. */
    public boolean mayBeLate;

    /** Whether that might be by a store, for which the late one need not have changed the word. */
    public boolean mayBeSlippedUnder;

    /** The positions whose macro steps have had it in their prefix. */
    public List<Position> prefixOf = List.of();
}
