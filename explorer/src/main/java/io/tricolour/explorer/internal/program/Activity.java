package io.tricolour.explorer.internal.program;

/**
 * What a step is for.
 *
 * @param thread the block's name, {@code collector}, or {@code m1}, {@code m2} and so on in a search of any program
 * @param statement the index of the block's current statement, or -1
 * @param text in a search of any program the operation, such as {@code x.0 = y}; otherwise empty
 */
public record Activity(String thread, Kind kind, int statement, String text) {
    /** The kinds of step. */
    public enum Kind {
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
        /** Dropping the locals and leaving the heap. */
        DETACH,
        /** One step of the collector's worker. */
        COLLECT
    }
}
