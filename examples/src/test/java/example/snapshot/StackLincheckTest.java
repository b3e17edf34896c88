package example.snapshot;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.SteppedHeap;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;

/** A plain Lincheck test: Treiber's stack must stay linearizable while the collector runs. */
public class StackLincheckTest {
    private static final int TOP = 0;
    private static final int NODE = 0;
    private static final int NEXT = 1;

    private final SteppedHeap heap = Heap.builder(new Snapshot()).buildStepped(8, 3);

    @Operation
    public void push(int value) {
        try (Mutator mutator = heap.attach()) {
            mutator.allocate(NODE, 1, 1);
            mutator.writeData(NODE, 0, value);
            do {
                mutator.loadGlobal(NEXT, TOP);
                mutator.store(NODE, 0, NEXT);
            } while (!mutator.compareAndSetGlobal(TOP, NEXT, NODE));
        }
    }

    @Operation
    public Long pop() {
        try (Mutator mutator = heap.attach()) {
            do {
                mutator.loadGlobal(NODE, TOP);
                if (mutator.isNull(NODE)) {
                    return null;
                }
                mutator.load(NEXT, NODE, 0);
            } while (!mutator.compareAndSetGlobal(TOP, NODE, NEXT));
            return mutator.readData(NODE, 0);
        }
    }

    @Operation
    public void collect() {
        heap.collect();
    }

    @Validate
    public void nothingIsLost() {
        heap.verify();
    }

    @Test
    void isLinearizable() {
        new ModelCheckingOptions()
                .iterations(5)
                .invocationsPerIteration(100)
                .actorsBefore(2)
                .actorsPerThread(2)
                .actorsAfter(1)
                .check(getClass());
    }
}
