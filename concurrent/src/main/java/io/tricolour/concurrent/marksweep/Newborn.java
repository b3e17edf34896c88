package io.tricolour.concurrent.marksweep;

/** The colour of an object that a thread allocates during marking. Until its roots are first shaded, that is white. */
public enum Newborn {
    /** It survives this cycle, and is never scanned. */
    BLACK,
    /**
     * It survives only if marking finds it. Once the grey objects have first run out, new objects are black all the
     * same: from then on marking may end at any moment, with no further look at this thread.
     */
    WHITE
}
