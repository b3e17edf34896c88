package io.tricolour.hunt.internal;

/** How a round ends. */
enum Ending {
    WHOLE,
    FAILED,
    /** An allocation found no room, however many cycles ran. */
    FULL,
    /** The collector did not take an object, or did not promise to get on. */
    REFUSED,
    /** It took more work than one round is worth. */
    CUT,
    /** Nothing got on, and no state was seen twice. */
    ENDLESS
}
