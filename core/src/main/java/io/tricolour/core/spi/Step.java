package io.tricolour.core.spi;

/** How a step ended. A step never spins or sleeps: its driver does. */
public enum Step {
    /** It got further; call again. */
    WORKED,
    /** Nothing more can be done until another thread moves. */
    WAITING,
    /** A cycle has ended. */
    CYCLE_DONE
}
