package io.tricolour.benchmarks.micro;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A real heap in steady use, collector thread and all. One operation allocates as much as the heap holds, so it covers
 * whole cycles, and JMH's gc profiler shows what all threads took from the Java heap meanwhile.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class GarbageBenchmark {
    private static final int HEAP_BYTES = 4 << 20;
    private static final int NODE_BYTES = 32;
    private static final int KEPT = 4096;

    @Param({"dijkstra", "baker", "mark-sweep", "cheney", "generational"})
    public String collector;

    private Heap heap;
    private Mutator mutator;

    @Setup(Level.Trial)
    public void makeHeap() {
        heap = Heap.builder(collector).bytes(HEAP_BYTES).mutators(1).build();
        mutator = heap.attach();
        mutator.allocate(0, KEPT, 0);
    }

    @TearDown(Level.Trial)
    public void closeHeap() {
        mutator.close();
        heap.close();
    }

    @Benchmark
    public void fillTheHeap() {
        for (int i = 0; i < HEAP_BYTES / NODE_BYTES; i++) {
            mutator.allocate(1, 2, 1);
            mutator.load(2, 0, (i + 1) % KEPT);
            mutator.store(0, i % KEPT, 1);
        }
    }
}
