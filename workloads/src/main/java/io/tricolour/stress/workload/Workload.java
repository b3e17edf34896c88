package io.tricolour.stress.workload;

import io.tricolour.core.Invariant;
import io.tricolour.core.ObjectView;
import io.tricolour.core.spi.Demand;

/**
 * A program for one or more mutators. One instance serves all threads and every repeat, so it keeps no state of a run
 * in its fields.
 */
public interface Workload {
    /** What {@link #reportedBytes} returns for an object that is not to be counted. */
    long NOT_COUNTED = -1;

    /** What it needs of a heap. This sets the number of threads, and the heap's size unless the user does. */
    Demand demand();

    /** The root slots that each mutator needs. */
    default int slots() {
        return 16;
    }

    /** The globals that it needs. */
    default int globals() {
        return 0;
    }

    /** Whether it makes weak references. If so, a collector without them is refused before the run. */
    default boolean usesWeakReferences() {
        return false;
    }

    /** How many {@linkplain WorkloadThread#beginOperation operations} all threads do together; 0 if unknown. */
    default long operations() {
        return 0;
    }

    /**
     * Does one thread's share. What it leaves in slots and globals stays rooted for the final census.
     *
     * @return a checksum of what it read back from the heap
     * @throws io.tricolour.core.ViolationException of {@link Invariant#FORBIDDEN_OUTCOME} if it read back what it cannot have written
     */
    long run(WorkloadThread thread);

    /** The size with which an object counts in the final census, or {@link #NOT_COUNTED}. */
    default long reportedBytes(ObjectView object) {
        return Long.BYTES * (1L + object.fields() + object.dataWords());
    }
}
