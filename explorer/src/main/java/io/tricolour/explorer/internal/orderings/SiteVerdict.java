package io.tricolour.explorer.internal.orderings;

import java.util.Locale;

/** What the searches say of one call site. */
public enum SiteVerdict {
    /** A search fails with it weakened. */
    NEEDED,
    /** It runs, and none does. */
    NOT_SHOWN,
    UNREACHED,
    /** None fails, but one reached a limit. */
    INCONCLUSIVE;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
