package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import org.jspecify.annotations.Nullable;

/** {@link HeapApi} on a real collector. Subclasses say on which kind of heap. */
public abstract class ApiHarness extends Harness implements HeapApi {
    private final @Nullable Mutator[] mutators = new Mutator[LinearizabilityCheck.MOST_THREADS];

    ApiHarness() {}

    abstract Heap heap();

    @Unseen
    private long perform(int thread, ApiCall call, int argument) {
        try {
            Mutator mutator = mutators[thread] == null ? heap().attach() : mutators[thread];
            mutators[thread] = call == ApiCall.DETACH ? null : mutator;
            return call.on(mutator, argument);
        } catch (RuntimeException thrown) {
            heap().abort(thrown);
            return 0;
        }
    }

    /** The first cause ends the heap, so that nobody waits for the thread that failed. */
    @Unseen
    final void orAbort(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException thrown) {
            heap().abort(thrown);
        }
    }

    @Override
    final void judge() {
        heap().throwIfFailed();
        heap().census();
    }

    @Override
    final void close() {
        heap().close();
    }

    final void fillPlaces() {
        perform(0, ApiCall.CREATE_BOX, 0);
        for (int place = 0; place < PLACES; place++) {
            create(0, place + 1);
            store(0, place);
        }
        detach(0);
    }

    @Override
    public final void create(int thread, int id) {
        perform(thread, ApiCall.CREATE, id);
    }

    @Override
    public final long load(int thread, int place) {
        return perform(thread, ApiCall.LOAD, place);
    }

    @Override
    public final void store(int thread, int place) {
        perform(thread, ApiCall.STORE, place);
    }

    @Override
    public final boolean compareAndSet(int thread, int place) {
        return perform(thread, ApiCall.COMPARE_AND_SET, place) == 1;
    }

    @Override
    public final long swap(int thread, int place) {
        return perform(thread, ApiCall.SWAP, place);
    }

    @Override
    public final long readValue(int thread) {
        return perform(thread, ApiCall.READ_VALUE, 0);
    }

    @Override
    public final void writeValue(int thread, int value) {
        perform(thread, ApiCall.WRITE_VALUE, value);
    }

    @Override
    public final void parkAndUnpark(int thread) {
        perform(thread, ApiCall.PARK_AND_UNPARK, 0);
    }

    @Override
    public final void detach(int thread) {
        perform(thread, ApiCall.DETACH, 0);
    }
}
