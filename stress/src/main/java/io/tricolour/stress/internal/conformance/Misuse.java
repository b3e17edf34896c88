package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.require;
import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;
import java.util.concurrent.CompletableFuture;

/** Each misuse of a mutator must throw the documented exception and leave the heap as it was. */
final class Misuse {
    private static final int OBJECT = 0;
    private static final int EMPTY = 1;
    private static final int SLOTS = 4;
    private static final int SCRATCH = 2;
    private static final long VALUE = 42;

    private final Heap heap;
    private Mutator mutator;

    private Misuse(Heap heap) {
        this.heap = heap;
        this.mutator = heap.attach();
    }

    static void check(Candidate candidate, HeapWatch watchdog) {
        Demand demand = new Demand(1, 4, 4, 4, 1);
        try (Heap heap = watchdog.watch(candidate.verifiedHeap(demand, Candidate.SMALLEST_HEAP_BYTES, SLOTS, 1))) {
            Misuse misuse = new Misuse(heap);
            misuse.buildObject();
            misuse.passWrongArguments();
            misuse.requireIntact();
            misuse.callInWrongStates();
            misuse.requireIntact();
        }
    }

    private void buildObject() {
        mutator.allocate(OBJECT, 2, 1);
        mutator.store(OBJECT, 1, OBJECT);
        mutator.writeData(OBJECT, 0, VALUE);
        mutator.storeGlobal(0, OBJECT);
    }

    private void passWrongArguments() {
        Class<IndexOutOfBoundsException> range = IndexOutOfBoundsException.class;
        refused("allocating into a slot out of range", range, () -> mutator.allocate(SLOTS, 1, 1));
        refused("loading into a negative slot", range, () -> mutator.load(-1, OBJECT, 0));
        refused("storing a slot out of range", range, () -> mutator.store(OBJECT, 1, SLOTS));
        refused("storing past the last field", range, () -> mutator.store(OBJECT, 2, OBJECT));
        refused("storing before the first field", range, () -> mutator.store(OBJECT, -1, OBJECT));
        refused("swapping into a slot out of range", range, () -> mutator.swap(SLOTS, OBJECT, 1, EMPTY));
        refused("copying past the last field", range, () -> mutator.copy(OBJECT, 1, OBJECT, 0, 2));
        refused("writing past the last data word", range, () -> mutator.writeData(OBJECT, 1, 7));
        refused("writing before the first data word", range, () -> mutator.writeData(OBJECT, -1, 7));
        refused("writing a run past the last data word", range, () -> mutator.writeData(OBJECT, 0, new long[2], 0, 2));
        refused("writing a run past its array", range, () -> mutator.writeData(OBJECT, 0, new long[1], 1, 1));
        refused("reading a run from before the data", range, () -> mutator.readData(OBJECT, -1, new long[2], 0, 2));
        refused("storing to a global out of range", range, () -> mutator.storeGlobal(1, OBJECT));
        refused("loading through null", NullPointerException.class, () -> mutator.load(OBJECT, EMPTY, 0));
        refused("writing through null", NullPointerException.class, () -> mutator.writeData(EMPTY, 0, 7));
        refused("allocating a negative size", IllegalArgumentException.class, () -> mutator.allocate(OBJECT, -1, 0));
    }

    private void callInWrongStates() {
        Class<IllegalStateException> state = IllegalStateException.class;
        Runnable overwrite = () -> mutator.writeData(OBJECT, 0, 7);
        CompletableFuture.runAsync(
                        () -> refused("using another thread's mutator", state, overwrite),
                        task -> new Thread(task).start())
                .join();
        refused("unparking a running mutator", state, mutator::unpark);
        mutator.park();
        refused("using a parked mutator", state, overwrite);
        mutator.unpark();
        requireIntact();

        Mutator closed = mutator;
        closed.close();
        mutator = heap.attach();
        mutator.loadGlobal(OBJECT, 0);
        refused("using a closed mutator", state, () -> closed.writeData(OBJECT, 0, 7));
        refused("unparking a closed mutator", state, closed::unpark);
    }

    private void requireIntact() {
        heap.collect();
        require(!mutator.isNull(OBJECT) && mutator.isNull(EMPTY), "a slot has lost what it held");
        require(mutator.fields(OBJECT) == 2 && mutator.dataWords(OBJECT) == 1, "the object has changed its shape");
        requireEqual("a data word", VALUE, mutator.readData(OBJECT, 0));
        for (int field = 0; field < 2; field++) {
            mutator.load(SCRATCH, OBJECT, field);
            require(mutator.same(SCRATCH, field == 0 ? EMPTY : OBJECT), "a field has lost what it held");
        }
        mutator.loadGlobal(SCRATCH, 0);
        require(mutator.same(SCRATCH, OBJECT), "a global has lost what it held");
        requireEqual("the number of objects", 1, heap.census().heldObjects());
    }

    static void refused(String misuse, Class<? extends RuntimeException> expected, Runnable action) {
        try {
            action.run();
        } catch (RuntimeException thrown) {
            require(expected.isInstance(thrown), misuse + " throws " + thrown + ", not " + expected.getSimpleName());
            require(thrown.getMessage() != null, misuse + " throws an exception that does not say why");
            return;
        }
        throw new AssertionError(misuse + " is not refused");
    }
}
