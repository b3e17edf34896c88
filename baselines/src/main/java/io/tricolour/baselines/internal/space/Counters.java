package io.tricolour.baselines.internal.space;

import io.tricolour.core.HeapStatistics;

/** The names of the stop-the-world collectors' counters, beside those of {@link HeapStatistics}. */
public final class Counters {
    public static final String OBJECTS_MARKED = "objects-marked";
    public static final String OBJECTS_COPIED = "objects-copied";
    public static final String OBJECTS_FREED = "objects-freed";
    public static final String CHUNKS_SWEPT = "chunks-swept";
    public static final String WORDS_SWEPT = "words-swept";
    public static final String WORDS_SCANNED = "words-scanned";
    public static final String WORDS_RESCANNED = "words-rescanned";
    public static final String WORDS_PROMOTED = "words-promoted";
    public static final String QUICK_LIST_HITS = "quick-list-hits";
    public static final String TAIL_HITS = "tail-hits";
    public static final String MISC_LIST_HITS = "misc-list-hits";
    public static final String MERGES = "merges";

    private Counters() {}
}
