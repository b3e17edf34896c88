package io.tricolour.concurrent.marksweep;

/** One write of a reference to a field or a global: a store, a compare-and-set, a swap, or one field of a copy. */
public interface Write extends Wavefront {
    /** The object that is written to, or 0 for a global. */
    int holder();

    /** The reference that is written, or 0 for null. A compare-and-set may yet fail to write it. */
    int value();

    /**
     * Reads the reference that is about to be overwritten. Another thread may replace it before this one does.
     *
     * @throws IllegalStateException after {@link #perform}
     */
    int old();

    /**
     * Does the write now, for a barrier with something to do after it. Otherwise it is done when the hook returns.
     *
     * @throws IllegalStateException if it has been done
     */
    void perform();

    /**
     * Makes the holder grey again: it is scanned once more when the other grey objects have run out, even if a scan of
     * it is under way. From then on, and for a global, this shades the value instead. Otherwise a thread that kept
     * moving a white object could keep marking from ever ending.
     *
     * @throws IllegalStateException unless the design says that it {@linkplain ConcurrentMarkSweep#retreats retreats}
     */
    void greyAgain();
}
