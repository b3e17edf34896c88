package io.tricolour.support.internal.results;

/** What a search concluded. */
public enum Verdict {
    /** No schedule within the bounds breaks an invariant. */
    SAFE,
    /** One does. */
    VIOLATED,
    /** The search proves nothing. */
    INCONCLUSIVE
}
