package io.tricolour.core.internal.runtime;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.spi.MutatorContext;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One mutator number of a heap, with the actor and the statistics that pass from each thread that has it to the next. */
final class Seat {
    final int id;
    final ActorHost host;
    final MutatorContext context;
    /** The memory, if nothing comes between it and the data words: no barrier of the collector's, and no checker. */
    final @Nullable ArrayMemory bareData;
    // A closed mutator stays until the next one takes over its counts.
    private final AtomicReference<@Nullable ThreadMutator> latest = new AtomicReference<>();

    Seat(int id, ActorHost host, MutatorContext context) {
        this.id = id;
        this.host = host;
        this.context = context;
        this.bareData = bareDataOf(context);
    }

    static @Nullable ArrayMemory bareDataOf(MutatorContext context) {
        boolean hasBarrier = Arrays.stream(context.getClass().getMethods())
                .filter(method ->
                        method.getName().equals("readData") || method.getName().equals("writeData"))
                .anyMatch(method -> method.getDeclaringClass() != MutatorContext.class);
        return !hasBarrier && context.memory() instanceof ArrayMemory bare ? bare : null;
    }

    @Nullable
    ThreadMutator latest() {
        return latest.get();
    }

    /** A mutator for the calling thread, not yet running, or null if the seat is taken. */
    @Nullable
    ThreadMutator occupy(ThreadedHeap heap) {
        ThreadMutator last = latest.get();
        if (last != null && !last.isClosed()) {
            return null;
        }
        ThreadMutator next = new ThreadMutator(heap, this, last);
        return latest.compareAndSet(last, next) ? next : null;
    }
}
