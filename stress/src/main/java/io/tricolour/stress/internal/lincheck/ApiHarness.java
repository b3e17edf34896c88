package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import org.jspecify.annotations.Nullable;

/** {@link ApiCall}s on a real collector. Subclasses say on which kind of heap. */
public abstract class ApiHarness extends Harness {
    private final @Nullable Mutator[] mutators = new Mutator[LinearizabilityCheck.MOST_THREADS];

    ApiHarness() {}

    abstract Heap heap();

    /** Fills the places, and lets the collector get about so many steps ahead. */
    public abstract void open(int steps);

    /** Runs the collector for about so many steps. */
    public abstract void collect(int steps);

    /** Once the race is over, lets the collector free whatever it has lost sight of. */
    public abstract void settle();

    public final long call(int thread, ApiCall call, int argument) {
        return perform(thread, call, argument);
    }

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
        for (int place = 0; place < ApiCall.PLACES; place++) {
            perform(0, ApiCall.CREATE, place + 1);
            perform(0, ApiCall.STORE, place);
        }
        perform(0, ApiCall.DETACH, 0);
    }
}
