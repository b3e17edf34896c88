package io.tricolour.stress.internal.explorer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state, a memory at a time, until one is wrong. It keeps no way back: {@link ShortestSchedule} finds that.
 */
final class FullSearch implements StateSpace.Sink {
    private static final int FIRST_REVIEW = 256;

    private final StateSpace space;
    private final Budget budget;
    private final Stalls stalls;
    private @Nullable Bucket[] buckets = new Bucket[64];
    private final Queue<Integer> queue = new ArrayDeque<>();
    private int stalledState = Numbering.NONE;

    FullSearch(StateSpace space, Budget budget, Stalls stalls) {
        this.space = space;
        this.budget = budget;
        this.stalls = stalls;
    }

    /** Returns the first failure, or null when there is none in any state. */
    @Nullable
    Failure run() {
        space.start(this);
        long nextReview = FIRST_REVIEW;
        while (!queue.isEmpty()) {
            Failure failure = expandAll(queue.remove());
            if (failure != null) {
                return failure;
            }
            // A review reads every state, so it waits until their number has grown by a fixed share.
            if (space.races().hasSuspects() && (queue.isEmpty() || budget.states() >= nextReview)) {
                review();
                nextReview = budget.states() + budget.states() / 2;
            }
        }
        return null;
    }

    private @Nullable Failure expandAll(int memory) {
        Bucket bucket = bucket(memory);
        space.loadMemory(memory);
        while (bucket.hasPending()) {
            long placing = bucket.pop();
            space.loadPlacing(placing);
            stalledState = space.isStalled() ? stalls.add(memory, placing) : Numbering.NONE;
            Failure failure = space.expand(this);
            if (failure != null) {
                return failure;
            }
        }
        bucket.rest();
        return null;
    }

    @Override
    public void accept(int memory, long placing) {
        if (stalledState != Numbering.NONE) {
            stalls.addStep(stalledState, memory, placing);
        }
        Bucket bucket = bucket(memory);
        if (bucket.add(placing)) {
            budget.addState();
            schedule(memory, bucket, placing);
        }
    }

    /** Expands again each state with a step that has turned out not to be atomic. */
    private void review() {
        space.races().markStale();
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
        if (!bucket.queued) {
            bucket.queued = true;
            queue.add(memory);
        }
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
