package io.tricolour.benchmarks.micro;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Allocate, load and store, each with its poll, on a collector that is held between cycles ("off") or in the middle of
 * marking ("on"). The objects are shaded or moved by the first few operations, so this is the cost of the fast path.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(OperationBenchmark.BATCH)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class OperationBenchmark {
    static final int BATCH = 100_000;
    private static final int HEAP_WORDS = 4 << 20;
    private static final int BUDGET = 4096;
    private static final Set<String> TRACING = Set.of("mark", "copy");
    // The collector's own work is not what is measured, so mutators do none of it.
    private static final Map<String, Map<String, String>> OPTIONS =
            Map.of("dijkstra", Map.of("assist", "never"), "baker", Map.of("pace", "0"));

    /** A collector and the state of its barrier: "cheney" has none, and that of "generational" is always on. */
    @Param({"cheney off", "generational on", "dijkstra off", "dijkstra on", "baker off", "baker on"})
    public String barrier;

    private Machine machine;
    private Operations mutator;
    private Worker worker;

    @Setup(Level.Trial)
    public void makeHeap() {
        String name = barrier.substring(0, barrier.indexOf(' '));
        HeapSpec spec = new HeapSpec(
                CollectorType.named(name), OPTIONS.getOrDefault(name, Map.of()), HEAP_WORDS, 1, 4, 1, true);
        machine = Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        worker = machine.collector().newWorker(Host.SILENT);
        mutator = new Operations(machine, 0, machine.collector().newMutator(0, Host.SILENT)) {
            @Override
            protected void betweenOperations() {
                VarHandle.acquireFence();
                require(!context.isRequested());
            }
        };
        require(mutator.context().enter() && mutator.tryAllocate(0, 2, 1) && mutator.tryAllocate(1, 2, 1));
        mutator.store(0, 0, 1);
    }

    /** Empties the heap and, for a concurrent collector that is "on", leaves the next cycle marking. */
    @Setup(Level.Invocation)
    public void reachPhase() {
        mutator.context().leave(false);
        while (worker.step(BUDGET) != Step.CYCLE_DONE) {
            Thread.onSpinWait();
        }
        if (barrier.endsWith(" on") && machine.collector().hasThread()) {
            while (!TRACING.contains(machine.collector().inspector().phase())) {
                require(worker.step(1) != Step.CYCLE_DONE);
            }
        }
        require(mutator.context().enter());
    }

    @Benchmark
    public void allocate() {
        for (int i = 0; i < BATCH; i++) {
            require(mutator.tryAllocate(2, 2, 1));
        }
    }

    @Benchmark
    public void load() {
        for (int i = 0; i < BATCH; i++) {
            mutator.load(2, 0, 0);
        }
    }

    @Benchmark
    public void store() {
        for (int i = 0; i < BATCH; i++) {
            mutator.store(0, 1, 1);
        }
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalStateException("the collector is not in the state that is to be measured");
        }
    }
}
