package io.tricolour.workloads.internal.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * The graph of a trace while it is read. It tells the replay what each store will overwrite, and bounds the live words
 * for the choice of a heap: it counts them whenever they may have doubled, which takes linear time in all.
 */
final class ShadowGraph {
    private static final long FEWEST_WORDS_BETWEEN_COUNTS = 1 << 16;

    private final TraceObjects objects;
    private final Long2IntMap rootCounts = new Long2IntOpenHashMap();
    private final BitSet reached = new BitSet();
    private int[][] references = new int[1024][];
    private final IntArrayList statics = new IntArrayList();
    private final IntArrayList pending = new IntArrayList();
    private int objectsAtCount;
    private long totalWordsAtCount;
    private long liveWordsAtCount;
    private long mostLiveWords;
    private long revivedWords;

    ShadowGraph(TraceObjects objects) {
        this.objects = objects;
    }

    /** Call it for each new object, before any other method is given that. */
    void allocated(int object) {
        if (object == references.length) {
            references = Arrays.copyOf(references, object + object / 2);
        }
        long newWords = objects.totalWords() - totalWordsAtCount;
        mostLiveWords = Math.max(mostLiveWords, liveWordsAtCount + newWords);
        if (newWords > Math.max(FEWEST_WORDS_BETWEEN_COUNTS, Math.max(liveWordsAtCount, statics.size()))) {
            countLiveWords(object);
        }
    }

    /** An object that is named although it was unreachable must have been kept, with all that it leads to. */
    void used(int object) {
        if (object <= objectsAtCount && !reached.get(object)) {
            revivedWords += reach(object);
        }
    }

    /** Adds to or takes from a thread's roots. False if there was nothing to take. */
    boolean changeRoots(int thread, int object, int change) {
        long key = (long) thread << Integer.SIZE | object;
        int count = rootCounts.remove(key) + change;
        if (count > 0) {
            rootCounts.put(key, count);
        }
        return count >= 0;
    }

    void forEachThreadRoot(IntConsumer action) {
        rootCounts.keySet().forEach((long key) -> action.accept((int) key));
    }

    /** Returns what the field held. */
    int setField(int holder, int field, int target) {
        if (references[holder] == null) {
            references[holder] = new int[objects.fields(holder)];
        }
        int old = references[holder][field];
        references[holder][field] = target;
        return old;
    }

    /** Returns what the static field held. They are numbered from 0 in order of first use. */
    int setStatic(int number, int target) {
        if (number == statics.size()) {
            statics.add(0);
        }
        return statics.set(number, target);
    }

    long mostLiveWords() {
        return Math.min(objects.totalWords(), mostLiveWords + revivedWords);
    }

    private void countLiveWords(int newest) {
        reached.clear();
        objectsAtCount = newest;
        totalWordsAtCount = objects.totalWords();
        liveWordsAtCount = reach(newest);
        forEachThreadRoot(root -> liveWordsAtCount += reach(root));
        statics.forEach((int target) -> liveWordsAtCount += reach(target));
    }

    /** Marks what this object leads to, and returns the words that were not marked before. */
    private long reach(int start) {
        long words = 0;
        for (push(start); !pending.isEmpty(); ) {
            int object = pending.popInt();
            words += objects.words(object);
            for (int field = 0; references[object] != null && field < references[object].length; field++) {
                push(references[object][field]);
            }
        }
        return words;
    }

    private void push(int object) {
        if (object != 0 && !reached.get(object)) {
            reached.set(object);
            pending.push(object);
        }
    }
}
