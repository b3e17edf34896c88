package io.tricolour.explorer.internal.orderings;

import io.tricolour.core.internal.machine.Labelled;

/** What the searches say of one call site. */
public enum SiteVerdict implements Labelled {
    /** A search fails with it weakened. */
    NEEDED,
    /** It runs, and none does. */
    NOT_SHOWN,
    UNREACHED,
    /** None fails, but one reached a limit. */
    INCONCLUSIVE
}
