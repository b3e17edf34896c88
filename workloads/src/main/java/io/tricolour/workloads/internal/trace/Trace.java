package io.tricolour.workloads.internal.trace;

/**
 * A trace that has been read and found valid. Each step in the spool is {@code subject << KIND_BITS | kind} and then
 * the operands of its kind.
 *
 * @param staticFields how many different static fields it stores to
 * @param mostLiveWords a bound on what its objects need at one time
 */
record Trace(Spool spool, long steps, TraceObjects objects, int staticFields, long mostLiveWords) {
    static final int KIND_BITS = 3;

    /** Allocates the subject. */
    static final int ALLOCATE = 0;

    /** Reads the subject's data. */
    static final int READ = 1;

    /** Writes the subject's data. */
    static final int WRITE = 2;

    /** Stores to a field of the subject. Operands: the field, the new target, the old one. */
    static final int STORE = 3;

    /** Stores to the static field that is the subject. Operands: the new target, the old one. */
    static final int STORE_STATIC = 4;
}
