package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.stress.internal.soak.StallingMemory;
import org.jspecify.annotations.Nullable;

/** For Lincheck's stress mode: the heap that programs use, with its own collector thread, and stalls to widen races. */
public final class ThreadedApiHarness extends ApiHarness {
    private static final int ACCESSES_BETWEEN_STALLS = 100;

    private final Heap heap;
    private final @Nullable Mutator[] mutators = new Mutator[LinearizabilityCheck.MOST_THREADS];

    public ThreadedApiHarness() {
        HeapSpec spec = subject(HeapSpec.class);
        long seed = invocations();
        this.heap = Heap.builder(spec.collector())
                .options(spec.options())
                .bytes((long) spec.heapWords() * Long.BYTES)
                .mutators(spec.mutators())
                .slots(spec.slots())
                .globals(spec.globals())
                .verify(true)
                .memory(memory -> new StallingMemory(memory, seed, ACCESSES_BETWEEN_STALLS))
                .build();
    }

    @Override
    public void open(int steps) {
        fillPlaces();
    }

    /** Real threads cannot be held to a number of steps, so this runs a whole cycle. */
    @Override
    public void collect(int steps) {
        try {
            heap.collect();
        } catch (RuntimeException thrown) {
            fail(thrown);
        }
    }

    @Override
    public void settle() {
        collect(0);
    }

    @Override
    long perform(int thread, ApiCall call, int argument) {
        try {
            Mutator mutator = mutators[thread] == null ? heap.attach() : mutators[thread];
            mutators[thread] = call == ApiCall.DETACH ? null : mutator;
            return call.on(mutator, argument);
        } catch (RuntimeException thrown) {
            fail(thrown);
            return 0;
        }
    }

    /** The first cause ends the heap, so that nobody waits for the thread that failed. */
    private void fail(RuntimeException thrown) {
        heap.abort(thrown);
    }

    @Override
    void judge() {
        heap.throwIfFailed();
        heap.census();
    }

    @Override
    void close() {
        heap.close();
    }
}
