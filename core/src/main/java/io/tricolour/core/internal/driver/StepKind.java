package io.tricolour.core.internal.driver;

/** What a step is for. */
public enum StepKind {
    /** Attaching, or coming back from {@code park}. */
    ENTER,
    /** One statement or operation, or one try at it. */
    STATEMENT,
    /** Looking for a request, and answering it if there is one. */
    POLL,
    /** Calling {@code answer} again, because the collector said to wait or an allocation failed. */
    WAIT,
    /** Asking for room after a failed allocation. */
    RECLAIM,
    /** Waiting for a cycle or asking the inspector, while parked. */
    ERRAND,
    /** Dropping the locals and leaving the heap. */
    DETACH,
    /** One step of one of the collector's workers. */
    COLLECT
}
