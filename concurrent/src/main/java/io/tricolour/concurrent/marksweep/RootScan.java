package io.tricolour.concurrent.marksweep;

/** How the threads' roots are taken. The globals are shaded once, just after them; writes to those have the barrier. */
public enum RootScan {
    /** All at one instant, while the world is stopped. */
    SNAPSHOT,
    /** By each thread in its own time, while others run on with their roots shaded or not yet. */
    ONCE,
    /** As {@link #ONCE}, and again whenever no grey object is left, until that shades nothing. */
    RESCAN
}
