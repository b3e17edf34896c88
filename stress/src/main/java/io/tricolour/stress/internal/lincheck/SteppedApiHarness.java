package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.Step;
import io.tricolour.support.internal.results.NoVerdictException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * For Lincheck's model checker. A thread that has to wait takes the steps of the others, as far as they are between
 * steps: a handshake then costs none of the few switches that Lincheck has to spend. Each actor's lock sees to that, and
 * no thread holds two.
 */
public final class SteppedApiHarness extends ApiHarness {
    private static final long NOT_YET = Long.MIN_VALUE;
    private static final int MOST_STEPS_OF_A_CYCLE = 1000;

    private final int threads = subject(HeapSpec.class).mutators();
    private final Object firstLock = new Object();
    private final Object secondLock = new Object();
    private final Object workerLock = new Object();
    // Made only once Lincheck has looked at the harness, or it would instrument the collector.
    private @Nullable SteppedHeap heap;

    @Override
    public void open(int steps) {
        setUp(steps);
    }

    @Unseen
    private void setUp(int steps) {
        heap = new SteppedHeap(subject(HeapSpec.class));
        fillPlaces();
        collect(steps);
        heap().watch().start(this, heap()::check);
    }

    @Override
    public void collect(int steps) {
        for (int step = 0; step < steps; step++) {
            boolean waiting;
            synchronized (workerLock) {
                waiting = stepCollector(true);
            }
            if (waiting) {
                pollMutators();
            }
        }
    }

    @Override
    public void settle() {
        finishCycle();
    }

    @Unseen
    private void finishCycle() {
        heap().watch().stop();
        for (int step = 0; step < MOST_STEPS_OF_A_CYCLE && heap().isInCycle(); step++) {
            collect(1);
        }
    }

    @Override
    long perform(int thread, ApiCall call, int argument) {
        while (true) {
            synchronized (lockOf(thread)) {
                long result = attempt(thread, call, argument);
                if (result != NOT_YET) {
                    return result;
                }
            }
            pollMutators();
            synchronized (workerLock) {
                stepCollector(false);
            }
        }
    }

    private void pollMutators() {
        for (int thread = 0; thread < threads; thread++) {
            synchronized (lockOf(thread)) {
                poll(thread);
            }
        }
    }

    private Object lockOf(int thread) {
        return thread == 0 ? firstLock : secondLock;
    }

    @Unseen
    private long attempt(int thread, ApiCall call, int argument) {
        try {
            SteppedMutator mutator = heap().mutator(thread);
            if (hasFailed()) {
                return 0;
            }
            return mutator.getReady() ? call.on(mutator, argument) : NOT_YET;
        } catch (SteppedMutator.NoRoom again) {
            return NOT_YET;
        } catch (RuntimeException thrown) {
            note(explain(thrown));
            return 0;
        }
    }

    @Unseen
    private void poll(int thread) {
        try {
            heap().mutator(thread).poll();
        } catch (RuntimeException thrown) {
            note(explain(thrown));
        }
    }

    /** Whether it waits for the mutators. */
    @Unseen
    private boolean stepCollector(boolean mayBeginCycle) {
        try {
            return !hasFailed() && (mayBeginCycle || heap().isInCycle()) && heap().collect() == Step.WAITING;
        } catch (RuntimeException thrown) {
            note(explain(thrown));
            return false;
        }
    }

    @Override
    long read(String word, int address) {
        return heap().watch().peek(address);
    }

    @Override
    void judge() {
        if (heap().isInCycle()) {
            throw new NoVerdictException("a cycle has not ended " + MOST_STEPS_OF_A_CYCLE + " steps after the threads");
        }
        heap().check();
    }

    private SteppedHeap heap() {
        return Objects.requireNonNull(heap);
    }
}
