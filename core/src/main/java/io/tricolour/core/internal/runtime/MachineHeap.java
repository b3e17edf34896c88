package io.tricolour.core.internal.runtime;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a heap is, whichever threads drive it: a collector on a memory, which its first failure ends. */
abstract class MachineHeap implements Heap {
    /** What the actors run. */
    final Machine machine;
    /** Its twin on the bare memory, so that looking is not counted. */
    final Machine observed;

    final Inspector inspector;
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    MachineHeap(HeapSpec spec, boolean poisons, UnaryOperator<Memory> wrapper) {
        Machine plan = Machine.plan(spec);
        Memory bare = newMemory(plan);
        boolean oneCopy = plan.collector().promises().contains(Invariant.ONE_COPY);
        this.machine = Machine.on(spec, wrapper.apply(poisons ? new PoisoningMemory(bare, oneCopy) : bare));
        machine.initialise();
        this.observed = Machine.on(spec, bare);
        this.inspector = observed.collector().inspector();
    }

    private static Memory newMemory(Machine plan) {
        try {
            return new ArrayMemory(plan.layout().words());
        } catch (OutOfMemoryError tooLarge) {
            throw new BadInputException("the JVM cannot hold a heap of "
                    + ByteSize.format((long) plan.spec().heapWords() * Long.BYTES) + " in one piece: it may use "
                    + ByteSize.format(Runtime.getRuntime().maxMemory()) + " in all; raise -Xmx or use a smaller heap");
        }
    }

    @Override
    public boolean supportsWeakReferences() {
        return machine.collector().supportsWeakReferences();
    }

    @Override
    public void sampleColours(Colour[] cells) {
        long words = machine.layout().heapWords();
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = inspector.colourAt(machine.layout().heapBase() + (int) (cell * words / cells.length));
        }
    }

    @Override
    public void abort(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    @Override
    public void throwIfFailed() {
        Throwable cause = failure.get();
        if (cause instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (cause instanceof Error error) {
            throw error;
        } else if (cause != null) {
            throw new IllegalStateException(cause);
        }
    }

    boolean hasFailed() {
        return failure.get() != null;
    }

    long heapBytes() {
        return (long) machine.layout().heapWords() * Long.BYTES;
    }

    long usedBytes() {
        return inspector.usedWords() * Long.BYTES;
    }

    int cyclesBeforeExhaustion() {
        return machine.collector().cyclesBeforeExhaustion();
    }
}
