package io.tricolour.concurrent.marksweep;

/** How every mutator's barrier comes on. It is on for all of them before any object is scanned. */
public enum Arming {
    /** While the world is stopped, so for all at one instant. With {@link RootScan#SNAPSHOT} one stop does both. */
    STOP,
    /**
     * By a soft handshake. A thread whose barrier is on may be half way through a write while another, whose barrier is
     * still off, writes to the same place, and the first write may still be unfinished when marking begins.
     */
    HANDSHAKE,
    /** By a soft handshake, and a second one that waits for every write that overlapped a barrier that was off. */
    TWO_HANDSHAKES
}
