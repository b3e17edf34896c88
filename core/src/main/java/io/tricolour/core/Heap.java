package io.tricolour.core;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import java.util.function.Consumer;

/**
 * A simulated heap of 64-bit words under one collector. Any thread may call any method.
 *
 * <pre>{@code
 * try (Heap heap = Heap.builder("dijkstra").bytes(64 << 20).build();
 *         Mutator mutator = heap.attach()) {
 *     mutator.allocate(0, 2, 1);
 *     mutator.writeData(0, 0, 42);
 * }
 * }</pre>
 */
public interface Heap extends AutoCloseable {
    /** Starts on a heap under the named collector, which the thread's context class loader must provide. */
    static HeapBuilder builder(String collector) {
        return builder(CollectorType.named(collector));
    }

    /** Starts on a heap under the given collector. */
    static HeapBuilder builder(CollectorType collector) {
        return new HeapBuilder(collector);
    }

    /** Makes the calling thread a mutator. A thread may have several, but only one that is not parked. */
    Mutator attach();

    /** Whether the collector allows {@link Mutator#allocateWeak}. */
    boolean supportsWeakReferences();

    /** Returns once a full cycle that began after this call has ended. The caller's mutator is parked meanwhile. */
    void collect();

    /**
     * Lets a cycle in progress end, checks the heap and counts what it holds, reachable or not. All other threads'
     * mutators must be parked or closed.
     *
     * @throws ViolationException if an invariant is broken
     */
    Census census(Consumer<ObjectView> eachHeldObject);

    /** A {@link #census(Consumer)} that only counts. */
    default Census census() {
        return census(object -> {});
    }

    /** The figures so far. It stops nobody, so they need not be of one instant. */
    HeapStatistics statistics();

    /** Fills {@code cells} with the colours at evenly spaced places of the heap. It stops nobody, so it may blur. */
    void sampleColours(Colour[] cells);

    /**
     * Ends all work: each mutator's next operation or current wait throws. The first cause wins. It is thrown as it is
     * if unchecked, and otherwise inside an {@link IllegalStateException}.
     */
    void abort(Throwable cause);

    /** Throws what ended the heap, if the collector failed, the verifier objected or {@link #abort} was called. */
    void throwIfFailed();

    /** Stops the collector's thread. Mutators that are still attached can only be closed. */
    @Override
    void close();
}
