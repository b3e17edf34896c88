package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.stress.internal.results.Problem;
import java.util.function.Supplier;

/** Each number that is put into a pool comes out exactly once. Public for Lincheck's generated callers. */
public final class PoolHarness extends Harness {
    static final int BOUND = 12;

    /** Makes the pool of each invocation. */
    record Pools(Supplier<Pool> source) {}

    private final Pool pool = subject(Pools.class).source().get();
    // A bit for each number, set before it is put and cleared after it is taken.
    private int inside;

    public void put(int first, int count) {
        noteGiven(first, count);
        pool.put(first, count);
    }

    public int take(int count) {
        int first = pool.take(count);
        noteTaken(first, count);
        return first;
    }

    public void takeAndPutBack(int count) {
        int first = take(count);
        if (first != Pool.NONE) {
            put(first, count);
        }
    }

    @Unseen
    private void noteGiven(int first, int count) {
        inside |= bits(first, count);
    }

    @Unseen
    private void noteTaken(int first, int count) {
        if (first == Pool.NONE) {
            return;
        }
        if ((inside & bits(first, count)) != bits(first, count)) {
            note(new Problem(Invariant.NO_LOST_OBJECT, "a number from " + first + " on was handed out twice", ""));
        }
        inside &= ~bits(first, count);
    }

    @Override
    void judge() {
        for (int number = pool.poll(); number != Pool.NONE; number = pool.poll()) {
            noteTaken(number, 1);
        }
        if (inside != 0) {
            throw new ViolationException(
                    Invariant.NO_LOST_OBJECT,
                    "the number " + Integer.numberOfTrailingZeros(inside) + " was put in, and cannot be taken out");
        }
    }

    private static int bits(int first, int count) {
        return ((1 << count) - 1) << first;
    }
}
