package io.tricolour.core.internal.verify;

/** Hears from a {@link Verifier} what its verdict rests on. */
interface Grounds {
    Grounds IGNORED = new Grounds() {};

    /** These roots or fields are being followed. */
    default void followed(int first, int count, boolean holderIsBlack) {}

    /** The loads that come next are for questions on this object alone; or, given 0, for any. */
    default void askingAbout(int object) {}

    /** To ask again about the object at this address will not do, if these bits of its header change. */
    default void restsOn(int address, long bits) {}
}
