package io.tricolour.concurrent.marksweep;

import io.tricolour.core.spi.Colour;

/**
 * What a barrier can see of marking, and do to it. Other threads move between any two of these calls. It serves one
 * call of a hook, on that thread, and no method waits.
 */
public interface Wavefront {
    /**
     * The colour in an object's header, which {@link Write#greyAgain} does not change. 0 is black: null needs no marking,
     * and the globals, whose holder it is, get only one scan.
     */
    Colour colourOf(int object);

    /** Turns an object grey if it is white. Null is ignored. */
    void shade(int object);

    /** Whether this thread's roots have been shaded in this cycle. */
    boolean areRootsShaded();

    /** Orders all that this thread has done, a write included, before all that it reads next. */
    void fence();
}
