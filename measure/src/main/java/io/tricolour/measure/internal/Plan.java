package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.RunBuilder;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A collector, a workload and a heap that are known to go together. No heap has been built yet. */
public record Plan(HeapSpec heap, Workload workload, RunResult.Setup setup, RunResult.Space space, Work work) {

    /** Without a size, one is chosen. The collector's choice of options applies either way, under the user's. */
    public static Plan of(
            String collector,
            @Nullable String fault,
            Map<String, String> options,
            @Nullable Long heapBytes,
            Workload workload,
            Work work) {
        CollectorType type = Faults.resolve(collector, fault);
        HeapSpec heap = heapBytes == null
                ? DefaultHeap.choose(workload, type, options)
                : WorkloadRun.of(workload, type)
                        .options(options)
                        .heapBytes(heapBytes)
                        .plan();
        int most = heap.collector().maxMutators();
        if (heap.mutators() > most) {
            throw new BadInputException(collector + " is safe with at most " + most
                    + (most == 1 ? " mutator" : " mutators") + ", not " + heap.mutators());
        }
        RunResult.Setup setup = new RunResult.Setup(
                collector,
                fault,
                new TreeMap<>(options),
                Workloads.label(work.workload()),
                new TreeMap<>(work.parameters()),
                heap.mutators(),
                (long) heap.heapWords() * Long.BYTES,
                work.seed(),
                Warmup.of(work.warmup(), work.verify()).rounds(),
                work.verify(),
                work.rate());
        return new Plan(heap, workload, setup, new RunResult.Space(footprintOf(heap), null, null), work);
    }

    /**
     * The same in a multiple of the least heap, which may be too small for the collector even to lay out. One that never
     * collects keeps its own heap.
     */
    public Plan atMultiple(double multiple, long leastBytes) {
        if (!collects()) {
            return new Plan(heap, workload, setup, new RunResult.Space(space.footprintBytes(), leastBytes, null), work);
        }
        long bytes = (long) Math.ceil(multiple * leastBytes / Long.BYTES) * Long.BYTES;
        HeapSpec sized = new HeapSpec(
                heap.collector(),
                heap.options(),
                HeapSpec.wordsOf(bytes),
                heap.mutators(),
                heap.slots(),
                heap.globals(),
                heap.padded());
        boolean tooSmall =
                bytes < setup.heapBytes() && Trial.isRefused(builder().heapBytes(bytes));
        RunResult.Space room = new RunResult.Space(tooSmall ? bytes : footprintOf(sized), leastBytes, multiple);
        return new Plan(sized, workload, setup.withHeap(bytes), room, work);
    }

    int collectorThreads() {
        Machine machine = Machine.plan(heap);
        return (machine.collector().hasThread() ? 1 : 0)
                + machine.layout().extraWorkers().size();
    }

    private static long footprintOf(HeapSpec heap) {
        return (long) Machine.plan(heap).layout().words() * Long.BYTES;
    }

    /** The same collector under a {@link Rehearsal}. Its options may refuse so small a heap. */
    Plan under(Rehearsal rehearsal) {
        HeapSpec small = WorkloadRun.of(rehearsal, heap.collector())
                .options(setup.options())
                .heapBytes(rehearsal.heapBytes())
                .plan();
        return new Plan(small, rehearsal, setup, space, work);
    }

    RunBuilder builder() {
        return WorkloadRun.of(workload, heap.collector())
                .options(setup.options())
                .heapBytes((long) heap.heapWords() * Long.BYTES)
                .verify(setup.verify());
    }

    boolean timesOperations() {
        return work.timesOperations() && !(workload instanceof Rehearsal);
    }

    boolean collects() {
        return Machine.plan(heap).collector().cyclesBeforeExhaustion() > 0;
    }
}
