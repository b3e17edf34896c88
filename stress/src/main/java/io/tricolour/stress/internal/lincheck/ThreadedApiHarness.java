package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Heap;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.stress.internal.soak.StallingMemory;

/** For Lincheck's stress mode: the heap that programs use, with its own collector thread, and stalls to widen races. */
public final class ThreadedApiHarness extends ApiHarness {
    private static final int ACCESSES_BETWEEN_STALLS = 100;

    private final Heap heap;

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
        orAbort(heap::collect);
    }

    @Override
    public void settle() {
        collect(0);
    }

    @Override
    Heap heap() {
        return heap;
    }
}
