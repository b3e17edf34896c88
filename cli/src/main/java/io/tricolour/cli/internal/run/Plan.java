package io.tricolour.cli.internal.run;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Sizing;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.stress.internal.faults.Faults;
import io.tricolour.stress.internal.workloads.RunBuilder;
import io.tricolour.stress.internal.workloads.WorkloadRun;
import io.tricolour.stress.internal.workloads.Workloads;
import io.tricolour.stress.workload.Workload;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A collector, a workload and a heap that are known to go together. No heap has been built yet. */
record Plan(HeapSpec heap, Workload workload, RunResult.Setup setup) {

    /** Without a size, the collector chooses one. Its choice of options applies either way, under the user's. */
    static Plan of(
            String collector,
            @Nullable String fault,
            Map<String, String> options,
            @Nullable Long heapBytes,
            Workload workload,
            WorkOptions work) {
        CollectorType type = Faults.resolve(collector, fault);
        Sizing sizing = type.sizeForRun(workload.demand());
        long bytes = heapBytes != null ? heapBytes : (((sizing.heapWords() * Long.BYTES - 1) >> 20) + 1) << 20;
        HeapSpec heap = new HeapSpec(
                type,
                sizing.optionsWith(options),
                HeapSpec.wordsOf(bytes),
                workload.demand().mutators(),
                workload.slots(),
                workload.globals(),
                true);
        RunResult.Setup setup = new RunResult.Setup(
                collector,
                fault,
                new TreeMap<>(options),
                Workloads.label(work.workload),
                new TreeMap<>(work.parameters),
                heap.mutators(),
                (long) heap.heapWords() * Long.BYTES,
                work.seed,
                work.warmup,
                work.verify,
                work.rate);
        return new Plan(heap, workload, setup);
    }

    RunBuilder builder() {
        return WorkloadRun.of(workload, heap.collector())
                .options(setup.options())
                .heapBytes(setup.heapBytes())
                .verify(setup.verify());
    }

    boolean collects() {
        return Machine.plan(heap).collector().cyclesBeforeExhaustion() > 0;
    }
}
