package io.tricolour.experiments.internal;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Memory;
import io.tricolour.workloads.internal.RunBuilder;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A heap with one mutator on the calling thread. A collector is written as its name and options, such as {@code "cheney
 * order=moon"}; it must have no thread, or the counts would depend on timing.
 */
final class Lab implements AutoCloseable {
    /** The size of an object with two fields and a data word, the usual cell of these experiments. */
    static final int CELL_WORDS = 4;

    private static final int SLOTS = 32;
    private static final int SCRATCH = SLOTS - 1;

    final Heap heap;
    final Mutator mutator;
    private @Nullable Memory memory;

    Lab(HeapBuilder builder) {
        this(builder, UnaryOperator.identity());
    }

    /** A lab whose memory has only this many page frames. */
    Lab(HeapBuilder builder, int frames, boolean dropsDiscarded) {
        this(builder, plain -> new PageModel(plain, frames, dropsDiscarded));
    }

    Lab(HeapBuilder builder, UnaryOperator<Memory> wrapper) {
        this.heap = builder.mutators(1)
                .slots(SLOTS)
                .globals(0)
                .memory(plain -> memory = wrapper.apply(plain))
                .build();
        this.mutator = heap.attach();
    }

    static HeapBuilder heap(String collector, long words) {
        return Heap.builder(name(collector)).options(settings(collector)).bytes(words * Long.BYTES);
    }

    /** A built-in workload, written like a collector. */
    static RunBuilder workload(String workload, String collector, long heapBytes) {
        return WorkloadRun.of(
                        Workloads.resolve(name(workload), settings(workload), 1, 1),
                        CollectorType.named(name(collector)))
                .options(settings(collector))
                .heapBytes(heapBytes);
    }

    /** The figures of a workload at its end. */
    static HeapStatistics run(String workload, String collector, long heapBytes) {
        try (WorkloadRun run = workload(workload, collector, heapBytes).build()) {
            return execute(run);
        }
    }

    static HeapStatistics execute(WorkloadRun run) {
        RunResult result = run.execute();
        if (result.violation() != null) {
            throw result.violation();
        }
        return result.statistics();
    }

    static long counter(HeapStatistics statistics, String name) {
        return Objects.requireNonNull(statistics.counters().get(name), name);
    }

    long counter(String name) {
        return counter(heap.statistics(), name);
    }

    Memory memory() {
        return Objects.requireNonNull(memory);
    }

    PageModel pages() {
        return (PageModel) memory();
    }

    /** With every frame empty at first, so that what ran before does not matter. */
    long faultsDuring(Runnable action) {
        pages().evictAll();
        long before = pages().faults();
        action.run();
        return pages().faults() - before;
    }

    /** Puts {@code count} more objects of two fields in front of the list in a slot. */
    void extendList(int slot, int count, int dataWords) {
        for (int i = 0; i < count; i++) {
            mutator.allocate(SCRATCH, 2, dataWords);
            mutator.store(SCRATCH, 0, slot);
            mutator.move(slot, SCRATCH);
        }
        mutator.move(SCRATCH, Mutator.NULL);
    }

    /** Allocates cells that die at once. */
    void garbage(long cells) {
        for (long i = 0; i < cells; i++) {
            mutator.allocate(SCRATCH, 2, 1);
            mutator.move(SCRATCH, Mutator.NULL);
        }
    }

    /** Puts a complete binary tree of cells in a slot, using the slots behind it. */
    void tree(int slot, int depth) {
        mutator.allocate(slot, 2, 1);
        for (int child = 0; depth > 0 && child < 2; child++) {
            tree(slot + 1, depth - 1);
            mutator.store(slot, child, slot + 1);
        }
        mutator.move(slot + 1, Mutator.NULL);
    }

    /** Reads each node from the root of a tree to a leaf, turning as the bits of {@code path} say. */
    void descend(int slot, int path) {
        mutator.move(SCRATCH, slot);
        for (int turns = path; !mutator.isNull(SCRATCH); turns >>>= 1) {
            mutator.readData(SCRATCH, 0);
            mutator.load(SCRATCH, SCRATCH, turns & 1);
        }
    }

    @Override
    public void close() {
        mutator.close();
        heap.close();
    }

    static String name(String described) {
        return described.split(" ", -1)[0];
    }

    static Map<String, String> settings(String described) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String word : described.split(" ", -1)) {
            int equals = word.indexOf('=');
            if (equals > 0) {
                settings.put(word.substring(0, equals), word.substring(equals + 1));
            }
        }
        return settings;
    }
}
