package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state, a memory at a time, until one is wrong. It keeps no way back: {@link ShortestSchedule} finds that.
 */
final class FullSearch implements StateSpace.Sink {
    /** The search has to start again, because twins have come apart or are now worth looking for. */
    static final class Restart extends RuntimeException {
        private static final long serialVersionUID = 1;

        Restart() {
            super(null, null, false, false);
        }
    }

    private static final int FIRST_REVIEW = 256;

    // A tier may have no end, so the next one is added after this many states at the latest.
    private static final long[] STATES_BEFORE_WIDENING = {300_000, 2_000_000, 20_000_000};

    private static final int BATCH = 128;

    private final StateSpace space;
    private final Budget budget;
    private final Stalls stalls;
    private @Nullable Bucket[] buckets = new Bucket[64];
    private final BitSet queue = new BitSet();
    private int stalledState = Numbering.NONE;
    private int visited = Numbering.NONE;

    // Successors in other memories, which are added a batch at a time.
    private final int[] batchMemories = new int[BATCH];
    private final long[] batchPlacings = new long[BATCH];
    private final long[] batchPeeks = new long[BATCH];
    private int batchSize;

    FullSearch(StateSpace space, Budget budget, Stalls stalls) {
        this.space = space;
        this.budget = budget;
        this.stalls = stalls;
    }

    /**
     * Returns the first failure, or null when there is none in any state.
     *
     * @throws Restart at the latest when there are more than {@code mostStates}
     */
    @Nullable
    Failure run(long mostStates) {
        space.start(this);
        addBatch();
        long nextReview = Math.min(FIRST_REVIEW, mostStates);
        int memory = 0;
        while (!queue.isEmpty()) {
            // Round and round in order of number, since neighbours in that order have much in common.
            memory = queue.nextSetBit(memory);
            memory = memory >= 0 ? memory : queue.nextSetBit(0);
            Failure failure = expandAll(memory);
            if (failure != null) {
                return failure;
            }
            // A review reads every state, so it waits until their number has doubled.
            if (queue.isEmpty() || budget.states() >= nextReview) {
                if ((budget.states() > mostStates && !queue.isEmpty()) || !space.areTwinsConfirmed()) {
                    throw new Restart();
                }
                review();
                nextReview = 2 * budget.states();
            }
        }
        return null;
    }

    private @Nullable Failure expandAll(int memory) {
        Bucket bucket = bucket(memory);
        space.loadMemory(memory);
        visited = memory;
        while (bucket.hasPending()) {
            long placing = bucket.pop();
            space.loadPlacing(placing);
            stalledState = space.isStalled() ? stalls.add(memory, placing) : Numbering.NONE;
            Failure failure = space.expand(this);
            if (failure != null) {
                return failure;
            }
        }
        addBatch();
        bucket.rest();
        queue.clear(memory);
        return null;
    }

    @Override
    public void accept(int memory, long placing, List<Move> moves) {
        if (stalledState != Numbering.NONE) {
            stalls.addStep(stalledState, memory, placing);
        }
        if (memory == visited) {
            add(memory, placing);
            return;
        }
        batchMemories[batchSize] = memory;
        batchPlacings[batchSize++] = placing;
        if (batchSize == BATCH) {
            addBatch();
        }
    }

    /** Each of these look-ups misses the cache. Peeking first lets the processor wait for many at once. */
    private void addBatch() {
        for (int i = 0; i < batchSize; i++) {
            batchPeeks[i] = bucket(batchMemories[i]).peek(batchPlacings[i]);
        }
        for (int i = 0; i < batchSize; i++) {
            if (!Bucket.holds(batchPeeks[i], batchPlacings[i])) {
                add(batchMemories[i], batchPlacings[i]);
            }
        }
        batchSize = 0;
    }

    private void add(int memory, long placing) {
        Bucket bucket = bucket(memory);
        if (bucket.add(placing)) {
            budget.addState();
            schedule(memory, bucket, placing);
        }
    }

    /** Expands again each state with a step that has turned out not to be atomic, or with choices that were left out. */
    private void review() {
        if (space.hasSuspects()) {
            space.markSuspects();
            scheduleStale();
        }
        while (!space.isAtLastTier() && (queue.isEmpty() || budget.states() > STATES_BEFORE_WIDENING[space.tier()])) {
            space.widen();
            scheduleStale();
        }
    }

    private void scheduleStale() {
        for (int i = 0; i < buckets.length; i++) {
            int memory = i;
            Bucket bucket = buckets[memory];
            if (bucket != null) {
                bucket.forEach(placing -> {
                    space.loadPlacing(placing);
                    if (space.isStale()) {
                        schedule(memory, bucket, placing);
                    }
                });
            }
        }
    }

    private void schedule(int memory, Bucket bucket, long placing) {
        bucket.push(placing);
        queue.set(memory);
    }

    private Bucket bucket(int memory) {
        if (memory >= buckets.length) {
            buckets = Arrays.copyOf(buckets, memory + memory / 2);
        }
        Bucket bucket = buckets[memory];
        if (bucket == null) {
            bucket = new Bucket();
            buckets[memory] = bucket;
        }
        return bucket;
    }
}
