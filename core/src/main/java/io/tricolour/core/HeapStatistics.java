package io.tricolour.core;

import java.util.Map;

/** A heap's figures since it was made. */
public interface HeapStatistics {
    /** Key of {@link #counters}: how often a barrier left its fast path. */
    String BARRIER_SLOW_PATHS = "barrier-slow-paths";

    /** Key of {@link #counters}: words of objects that the collector moved. */
    String WORDS_COPIED = "words-copied";

    /** The collector's name for what it is doing. */
    String phase();

    /** The size of the heap. */
    long heapBytes();

    /** What is not free for allocation: objects, live or dead, and allocation buffers. */
    long usedBytes();

    /** Cycles that have ended, of any kind. Several kinds each have a {@linkplain CycleKind#counter counter} too. */
    long collections();

    /** Objects allocated by all mutators. */
    long allocatedObjects();

    /** The bytes of those objects, a header word each included. */
    long allocatedBytes();

    /** Heap words read or written for the collector, by any thread. */
    long work();

    /** The part of {@link #work} that the collector's own threads did, or the caller of {@link Heap#collect}. */
    long threadWork();

    /** The part of {@link #work} that mutators did in their pauses. They did the rest in barriers too short to time. */
    long pauseWork();

    /** CPU time of the collector's own threads together; 0 if it has none. Mutators' share shows as their pauses. */
    long collectorCpuNanos();

    /** The collector's own counts by name; the two keys above are always there. */
    Map<String, Long> counters();
}
