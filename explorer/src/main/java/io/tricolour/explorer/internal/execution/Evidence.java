package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Promise;

/** Something that a search has to see, in some state, for an invariant to have had a chance to fail. */
public sealed interface Evidence {
    /** One of the collector's own invariants required something. */
    record Applied(Promise invariant) implements Evidence {}

    /** What the built-in invariants speak of. */
    enum Seen implements Evidence {
        /** The verifier followed a reference. */
        REFERENCE,
        /** The inspector said that marking was on. */
        MARKING,
        /** While marking, a reachable object was white. */
        WHITE_OBJECT,
        /** While marking, a black object had a reference that no pending shade excused. */
        BLACK_HOLDER,
        /** Some part of the heap was from-space. */
        FROM_SPACE,
        /** An object was forwarded to a copy. */
        COPY,
        /** At the end of a run, an object was still reachable. */
        SURVIVOR,
        /** At the end of a run, the inspector listed an object. */
        LISTED_OBJECT
    }
}
