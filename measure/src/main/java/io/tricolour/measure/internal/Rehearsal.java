package io.tricolour.measure.internal;

import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import java.time.Duration;

/**
 * A part of the warm-up: as many cycles as a moment allows, on a small heap. Code that runs once in a cycle would
 * otherwise still be interpreted when it is timed, which a native collector's never is.
 */
record Rehearsal(int mutators, int kept, int largeObjects) implements Workload {
    static final Duration LENGTH = Duration.ofMillis(200);

    private static final long HEAP_BYTES_FOR_A_KEPT_OBJECT = 4 << 10;
    private static final int MOST_MUTATORS = 2;
    private static final long ENDLESS = 1L << 30;
    private static final int TABLE = 0;
    private static final int OBJECT = 1;
    private static final int MANY = 64;
    private static final int FEW = 8;
    private static final int LARGEST_WORDS = 128;

    Rehearsal {
        mutators = Math.min(MOST_MUTATORS, mutators);
    }

    /**
     * For before the first run, so that the JIT knows of the rare paths when it compiles the workload. Its objects are small,
     * as most programs' are, since it also shapes the fast paths.
     */
    static Rehearsal first(int mutators) {
        return new Rehearsal(mutators, MANY, 1);
    }

    /** For after the first run. Its large objects make the cycles come quickly. */
    static Rehearsal second(int mutators) {
        return new Rehearsal(mutators, MANY, MANY);
    }

    /** For after that. Its cycles come so quickly that they give the JIT over a second's work. */
    static Rehearsal tiny(int mutators) {
        return new Rehearsal(mutators, FEW, FEW);
    }

    long heapBytes() {
        return HEAP_BYTES_FOR_A_KEPT_OBJECT * kept * mutators;
    }

    @Override
    public Demand demand() {
        long liveWords = mutators * (kept + 2L) * LARGEST_WORDS;
        return new Demand(ENDLESS, ENDLESS * LARGEST_WORDS, liveWords, LARGEST_WORDS, mutators);
    }

    @Override
    public int slots() {
        return OBJECT + 1;
    }

    @Override
    public long run(WorkloadThread thread) {
        Mutator mutator = thread.mutator();
        mutator.allocate(TABLE, kept, 0);
        for (long end = System.nanoTime() + LENGTH.toNanos(); System.nanoTime() - end < 0; ) {
            replaceAll(mutator);
        }
        return 0;
    }

    private void replaceAll(Mutator mutator) {
        for (int place = 0; place < kept; place++) {
            mutator.load(OBJECT, TABLE, place);
            mutator.allocate(OBJECT, 1, place < largeObjects ? LARGEST_WORDS - 2 : 0);
            mutator.store(TABLE, place, OBJECT);
        }
    }
}
