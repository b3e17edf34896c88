package io.tricolour.workloads.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Sizing;
import io.tricolour.stress.workload.Workload;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link WorkloadRun}. Each {@link #build} makes a fresh heap. */
public final class RunBuilder {
    private static final long MEGABYTE_WORDS = (1 << 20) / Long.BYTES;

    private final Workload workload;
    private final CollectorType collector;
    private Map<String, String> options = Map.of();
    private @Nullable Long heapBytes;
    private boolean verify;
    private HeapListener listener = new HeapListener() {};
    private UnaryOperator<Memory> memory = UnaryOperator.identity();
    private RunObserver observer = new RunObserver() {};

    RunBuilder(Workload workload, CollectorType collector) {
        this.workload = workload;
        this.collector = collector;
    }

    /** The collector's options. */
    public RunBuilder options(Map<String, String> options) {
        this.options = options;
        return this;
    }

    /** Unless this is set, the collector chooses a size for the workload's demand. */
    public RunBuilder heapBytes(long heapBytes) {
        this.heapBytes = heapBytes;
        return this;
    }

    public RunBuilder verify(boolean verify) {
        this.verify = verify;
        return this;
    }

    public RunBuilder listener(HeapListener listener) {
        this.listener = listener;
        return this;
    }

    public RunBuilder memory(UnaryOperator<Memory> wrapper) {
        this.memory = wrapper;
        return this;
    }

    public RunBuilder observer(RunObserver observer) {
        this.observer = observer;
        return this;
    }

    /** Checks the settings and says what the heap would be, without making it. */
    public HeapSpec plan() {
        Demand demand = workload.demand();
        Sizing sizing = collector.sizeForRun(demand);
        long bytes = heapBytes == null ? defaultBytes(sizing) : heapBytes;
        HeapSpec spec = new HeapSpec(
                collector,
                sizing.optionsWith(options),
                HeapSpec.wordsOf(bytes),
                demand.mutators(),
                workload.slots(),
                workload.globals(),
                true);
        // Laying the collector out checks its options.
        boolean hasWeakReferences = Machine.plan(spec).collector().supportsWeakReferences();
        if (workload.usesWeakReferences() && !hasWeakReferences) {
            throw new BadInputException(
                    "this workload needs weak references, which " + collector.name() + " does not support");
        }
        return spec;
    }

    /** Makes the heap, but starts no mutator yet. */
    public WorkloadRun build() {
        HeapSpec spec = plan();
        boolean promisesNoLeak = Machine.plan(spec).collector().promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES);
        Heap heap = Heap.builder(collector)
                .options(spec.options())
                .bytes((long) spec.heapWords() * Long.BYTES)
                .mutators(spec.mutators())
                .slots(spec.slots())
                .globals(spec.globals())
                .verify(verify)
                .listener(listener)
                .memory(memory)
                .build();
        return new WorkloadRun(workload, heap, observer, promisesNoLeak);
    }

    private long defaultBytes(Sizing sizing) {
        long megabytes = (sizing.heapWords() - 1) / MEGABYTE_WORDS + 1;
        if (megabytes > HeapSpec.MAX_HEAP_BYTES >> 20) {
            throw new BadInputException("for this workload " + collector.name() + " wants a heap of "
                    + ByteSize.format(Math.min(megabytes, Long.MAX_VALUE >> 20) << 20) + ", above the limit of "
                    + ByteSize.format(HeapSpec.MAX_HEAP_BYTES) + "; shrink the workload with -p, or try a --heap");
        }
        return megabytes << 20;
    }
}
