package io.tricolour.core;

import io.tricolour.core.internal.machine.ByteSize;

/** Collecting did not make room for an object. The heap is intact: drop some references and go on. */
public final class HeapExhaustedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long requestedBytes;
    private final long liveBytes;
    private final long heapBytes;

    /** All sizes are in bytes. */
    public HeapExhaustedException(long requestedBytes, long liveBytes, long heapBytes) {
        this(requestedBytes, liveBytes, heapBytes, "");
    }

    /** With sentences on where the rest of the heap is, and on what would help. */
    public HeapExhaustedException(long requestedBytes, long liveBytes, long heapBytes, String explanation) {
        super("the heap is too small: no room for an object of " + ByteSize.format(requestedBytes) + " with "
                + ByteSize.format(liveBytes) + " live in a heap of " + ByteSize.format(heapBytes)
                + (explanation.isEmpty() ? "" : ". " + explanation));
        this.requestedBytes = requestedBytes;
        this.liveBytes = liveBytes;
        this.heapBytes = heapBytes;
    }

    /** The size of the object that did not fit. */
    public long requestedBytes() {
        return requestedBytes;
    }

    /** What the roots led to. */
    public long liveBytes() {
        return liveBytes;
    }

    /** The size of the heap. */
    public long heapBytes() {
        return heapBytes;
    }
}
