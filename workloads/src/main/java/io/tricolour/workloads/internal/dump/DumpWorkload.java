package io.tricolour.workloads.internal.dump;

import static io.tricolour.workloads.internal.builtin.SelfChecking.checked;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.ObjectView;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.workloads.internal.HandleTable;
import io.tricolour.workloads.internal.Shaped;
import io.tricolour.workloads.internal.builtin.SelfChecking;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The shape of a JVM's heap, from a dump. The mutators share one copy of it, walk it, and replace its parts. */
public final class DumpWorkload implements SelfChecking, Shaped {
    private static final List<Option> PARAMETERS = List.of(
            new Option("turnover", "12", "how many times the size of the graph is allocated"),
            new Option("laps", "6", "walks over the whole graph"));

    // Global 0 holds the graph. This one is null if that was built without its weak references.
    private static final int HAS_WEAK = 1;

    private final HeapGraph graph;
    private final Parts parts;
    private final GraphBuilder builder;
    private final Schedule schedule;
    private final Map<String, Long> shape;
    private final Demand demand;
    private long operations;

    private DumpWorkload(HeapGraph graph, int turnover, int laps, int mutators, long seed) {
        this.graph = graph;
        parts = new Parts(graph, mutators);
        builder = new GraphBuilder(graph);
        schedule = new Schedule(laps, (double) turnover * graph.allWords() / laps / Math.max(1, parts.words()), seed);
        shape = graph.describe();
        shape.put("replaceableBytes", Long.BYTES * parts.words());
        demand = countWork(mutators);
    }

    /** By its name, or else by its first bytes. A pipe is left unread. */
    public static boolean isDump(Path file) {
        return file.toString().matches("(?is).*\\.hprof(\\.gz)?")
                || (Files.isRegularFile(file) && DumpFile.beginsAsOne(file));
    }

    /** Reads and checks the whole file, which is not needed again. */
    public static DumpWorkload read(Path path, Map<String, String> parameters, int mutators, long seed) {
        Options options = new Options("a heap dump", PARAMETERS, parameters);
        int turnover = options.integer("turnover", 0, 100_000);
        int laps = options.integer("laps", 1, 10_000);
        DumpFile file = new DumpFile(path);
        try {
            HeapGraph graph = new HeapGraph(new DumpedObjects(file));
            if (graph.fields(HeapGraph.TOP) == 0) {
                throw file.error("the heap dump has no root");
            }
            return new DumpWorkload(graph, turnover, laps, mutators, seed);
        } catch (OutOfMemoryError tooManyObjects) {
            throw file.error("the heap dump's objects need more than the JVM's "
                    + ByteSize.format(Runtime.getRuntime().maxMemory()) + "; raise -Xmx");
        }
    }

    /** Follows the schedule without a heap, so that a collector that never collects can be given just enough room. */
    private Demand countWork(int mutators) {
        HandleTable table = builder.table;
        long built = graph.allWords() + table.words();
        long objects = (long) graph.limit() + graph.weakReferences() + table.objects();
        long words = built;
        long largestPart = 0;
        for (int head = HeapGraph.TOP; head < graph.limit(); head++) {
            long replacements = 0;
            for (int lap = 0; lap < schedule.laps() && parts.length(head) > 0; lap++) {
                replacements += schedule.replacements(lap, head);
            }
            long size = 0;
            for (int object = head; object < head + parts.length(head); object++) {
                int weak = graph.weakFields(object);
                size += graph.words(object) + (long) WeakList.WORDS * weak;
                objects += replacements * (1 + weak);
            }
            operations += replacements;
            words += replacements * size;
            largestPart = Math.max(largestPart, size);
        }
        for (int share = 0; share < mutators; share++) {
            int length = parts.start(share + 1) - parts.start(share);
            operations +=
                    (long) schedule.laps() * ((length + Walker.OBJECTS_OF_A_STRETCH - 1) / Walker.OBJECTS_OF_A_STRETCH);
        }
        int largest = IntStream.range(HeapGraph.TOP, graph.limit())
                .map(graph::words)
                .max()
                .orElseThrow();
        return new Demand(
                objects,
                words,
                Math.min(words, built + mutators * largestPart),
                Math.max(largest, table.largestObjectWords()),
                mutators);
    }

    @Override
    public Map<String, Long> shape() {
        return Collections.unmodifiableMap(shape);
    }

    @Override
    public Demand demand() {
        return demand;
    }

    @Override
    public int slots() {
        return Math.max(Walker.SLOTS, GraphBuilder.SLOTS);
    }

    @Override
    public int globals() {
        return HAS_WEAK + 1;
    }

    @Override
    public long operations() {
        return operations;
    }

    /** It ends with a collection, so that the timed part begins with no garbage and no cycle in progress. */
    @Override
    public void build(Heap heap, Mutator mutator) {
        checked(() -> {
            builder.build(mutator, heap.supportsWeakReferences());
            return 0;
        });
        if (heap.supportsWeakReferences()) {
            mutator.loadGlobal(0, 0);
            mutator.storeGlobal(HAS_WEAK, 0);
        }
        heap.collect();
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        thread.mutator().loadGlobal(0, HAS_WEAK);
        return new Walker(graph, parts, thread, !thread.mutator().isNull(0)).run(schedule);
    }

    @Override
    public long reportedBytes(ObjectView object) {
        return object.dataWords() > 0 && Stamps.isStamp(object.data(0))
                ? SelfChecking.super.reportedBytes(object)
                : NOT_COUNTED;
    }
}
