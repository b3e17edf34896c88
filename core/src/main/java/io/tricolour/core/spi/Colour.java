package io.tricolour.core.spi;

/** How far the collector has got with an object. */
public enum Colour {
    /** Not an object: free space. */
    FREE,
    /** Not reached yet, or still in from-space. */
    WHITE,
    /** Reached, but not all of its fields are scanned. */
    GREY,
    /** Finished with. */
    BLACK
}
