package io.tricolour.stress.internal.conformance;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.WorkloadRun;
import java.util.Map;
import java.util.function.LongFunction;

/** A collector with its options, and the small heaps that the checks put it in. */
record Candidate(CollectorType type, Map<String, String> options) {
    static final long SMALLEST_HEAP_BYTES = 256 << 10;

    // Room for semispaces, fixed areas, rounding and floating garbage.
    private static final int HEAP_FOR_LIVE = 8;

    /** Whether it promises to free all garbage. */
    boolean freesAllGarbage() {
        return planned().promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES);
    }

    boolean supportsWeakReferences() {
        return planned().supportsWeakReferences();
    }

    boolean freesAnything() {
        return planned().cyclesBeforeExhaustion() > 0;
    }

    /** Small enough for cycles to follow each other closely. */
    static long tightBytes(Demand demand) {
        return Math.max(SMALLEST_HEAP_BYTES, HEAP_FOR_LIVE * Long.BYTES * demand.liveWords());
    }

    /** A collector that may leak and runs out gets a second try, in a heap that would hold all the garbage as well. */
    <T> T inHeapOf(long bytes, Demand demand, LongFunction<T> work) {
        try {
            return work.apply(bytes);
        } catch (HeapExhaustedException exhausted) {
            if (freesAllGarbage()) {
                throw exhausted;
            }
            Demand allLive = new Demand(
                    demand.objects(),
                    demand.totalWords(),
                    demand.totalWords(),
                    demand.largestObjectWords(),
                    demand.mutators());
            return work.apply(type.sizeForRun(allLive).heapWords() * Long.BYTES);
        }
    }

    Heap verifiedHeap(Demand demand, long bytes, int slots, int globals) {
        return Heap.builder(type)
                .options(type.sizeForRun(demand).optionsWith(options))
                .bytes(bytes)
                .mutators(demand.mutators())
                .slots(slots)
                .globals(globals)
                .verify(true)
                .build();
    }

    /** Throws any violation. */
    RunResult run(Workload workload, long heapBytes, boolean verify, HeapWatch watchdog) {
        RunResult result = inHeapOf(heapBytes, workload.demand(), bytes -> {
            try (WorkloadRun run = WorkloadRun.of(workload, type)
                    .options(options)
                    .heapBytes(bytes)
                    .verify(verify)
                    .build()) {
                watchdog.watch(run.heap());
                return run.execute();
            }
        });
        if (result.violation() != null) {
            throw result.violation();
        }
        return result;
    }

    private Collector planned() {
        int words = HeapSpec.wordsOf(SMALLEST_HEAP_BYTES);
        return Machine.plan(new HeapSpec(type, options, words, 1, 1, 1, true)).collector();
    }
}
