package io.tricolour.support.internal.results;

import io.tricolour.core.internal.machine.Labelled;

/** What a search concluded. */
public enum Verdict implements Labelled {
    /** No schedule within the bounds breaks an invariant. */
    SAFE,
    /** One does. */
    VIOLATED,
    /** The search proves nothing. */
    INCONCLUSIVE
}
