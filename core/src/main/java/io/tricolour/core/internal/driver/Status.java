package io.tricolour.core.internal.driver;

/** What an actor that is between steps can hope for. */
public enum Status {
    /** It can get on by itself. */
    RUNNING,
    /** It needs another thread to move. */
    WAITING,
    /** It needs room for an object. */
    STARVED,
    /** It need do no more for now. */
    FINISHED
}
