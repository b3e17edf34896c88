package io.tricolour.stress.internal.conformance;

import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.Demand;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Gates rest on the work that a collector reports, so it has to be near the accesses that {@link MeteredHeap} counts. */
final class ReportedWork {
    /** Leaves room for a collector that counts a copied word once, or leaves its work list out. */
    private static final int FACTOR = 3;

    // For the handshakes and changes of phase of a collector that has next to nothing to do.
    private static final int UNREPORTED_WORDS = 2000;
    private static final long HEAP_BYTES = 512 << 10;
    private static final int HEAP_WORDS = (int) (HEAP_BYTES / Long.BYTES);
    private static final int OBJECTS = 2000;
    private static final int CELL_WORDS = 4;
    private static final int LARGE_WORDS = 256;
    private static final int LARGE_OBJECTS = 32;
    private static final int DEGREE = 8;
    private static final int HEAD = 0;
    private static final int LAST = 1;
    private static final int NEW = 2;
    private static final int FIRST_RECENT = 3;

    /** A program that brings out one part of a collector's work. */
    record Program(String name, Demand demand, Consumer<MeteredHeap> body) {}

    static final List<Program> PROGRAMS = List.of(
            new Program("a list among garbage", demand(OBJECTS, 2 * OBJECTS, CELL_WORDS), heap -> list(heap, 1)),
            new Program("a dense graph", demand(OBJECTS, OBJECTS, 1 + DEGREE), ReportedWork::denseGraph),
            new Program(
                    "wide objects",
                    new Demand(4 * LARGE_WORDS, 12 * LARGE_WORDS, 12 * LARGE_WORDS, LARGE_WORDS, 1),
                    ReportedWork::wideObjects),
            new Program("large objects", demand(LARGE_OBJECTS, LARGE_OBJECTS, LARGE_WORDS), ReportedWork::largeObjects),
            new Program(
                    "large garbage after small",
                    new Demand(HEAP_WORDS / 2, 2 * LARGE_WORDS, 3L * HEAP_WORDS, LARGE_WORDS, 1),
                    ReportedWork::largeAfterSmall),
            new Program(
                    "reading and allocating during cycles",
                    demand(OBJECTS, OBJECTS + HEAP_WORDS / 2, CELL_WORDS),
                    ReportedWork::steady));

    private ReportedWork() {}

    static void check(Candidate candidate) {
        for (Program program : PROGRAMS) {
            MeteredHeap heap = run(candidate, program);
            if (heap.collectorAccesses() > FACTOR * heap.reportedWork() + UNREPORTED_WORDS) {
                throw mismatch(program, heap.reportedWork(), "at least", heap.collectorAccesses());
            }
            if (heap.reportedWork() > FACTOR * heap.allAccesses()) {
                throw mismatch(program, heap.reportedWork(), "at most", heap.allAccesses());
            }
        }
    }

    /** In a heap that the program fills, or if the collector cannot do with that, in the one that it asks for. */
    static MeteredHeap run(Candidate candidate, Program program) {
        try {
            return run(candidate, program, HEAP_BYTES);
        } catch (HeapExhaustedException | BadInputException tooSmall) {
            long wanted = candidate.type().sizeForRun(program.demand()).heapWords() * Long.BYTES;
            return candidate.inHeapOf(wanted, program.demand(), bytes -> run(candidate, program, bytes));
        }
    }

    private static MeteredHeap run(Candidate candidate, Program program, long bytes) {
        Map<String, String> options =
                candidate.type().sizeForRun(program.demand()).optionsWith(candidate.options());
        MeteredHeap heap = new MeteredHeap(
                new HeapSpec(candidate.type(), options, HeapSpec.wordsOf(bytes), 1, FIRST_RECENT + DEGREE, 0, true));
        program.body().accept(heap);
        heap.collect();
        heap.collect();
        return heap;
    }

    private static AssertionError mismatch(Program program, long reported, String bound, long accesses) {
        return new AssertionError(String.format(
                Locale.ROOT,
                "on %s the collector reports %,d words of work, but reads or writes %s %,d; what it passes to"
                        + " Host.work must be within a factor of %d of that",
                program.name(),
                reported,
                bound,
                accesses,
                FACTOR));
    }

    private static Demand demand(long liveObjects, long objects, int words) {
        return new Demand(objects, (liveObjects + 1) * words, objects * words, words, 1);
    }

    private static void list(MeteredHeap heap, int deadBetween) {
        for (int node = 0; node < OBJECTS; node++) {
            garbage(heap, deadBetween, CELL_WORDS);
            append(heap, 2, CELL_WORDS - 3);
        }
    }

    /** Each object refers to the next eight. */
    private static void denseGraph(MeteredHeap heap) {
        for (int node = 0; node < OBJECTS; node++) {
            append(heap, DEGREE, 0);
            for (int back = 1; back < Math.min(node, DEGREE); back++) {
                int holder = FIRST_RECENT + (node - 1 - back) % DEGREE;
                int field = back;
                heap.operate(mutator -> mutator.store(holder, field, LAST));
            }
            int recent = FIRST_RECENT + node % DEGREE;
            heap.operate(mutator -> mutator.move(recent, LAST));
        }
    }

    private static void wideObjects(MeteredHeap heap) {
        for (int array = 0; array < 4; array++) {
            append(heap, LARGE_WORDS - 1, 0);
            for (int index = 1; index < LARGE_WORDS - 1; index++) {
                int field = index;
                heap.allocate(NEW, 1, 0);
                heap.operate(mutator -> mutator.store(LAST, field, NEW));
            }
        }
    }

    private static void largeObjects(MeteredHeap heap) {
        for (int object = 0; object < LARGE_OBJECTS; object++) {
            append(heap, 1, LARGE_WORDS - 2);
        }
    }

    /** A collector that leaves its sweeping or merging to the allocator has to catch up here. */
    private static void largeAfterSmall(MeteredHeap heap) {
        garbage(heap, HEAP_WORDS / CELL_WORDS, CELL_WORDS);
        heap.collect();
        garbage(heap, 2 * HEAP_WORDS / LARGE_WORDS, LARGE_WORDS);
    }

    /** Brings out assists and read barriers, and at the end the freeing of a whole structure. */
    private static void steady(MeteredHeap heap) {
        list(heap, 0);
        for (int step = 0; step < HEAP_WORDS / 2; step++) {
            garbage(heap, 1, CELL_WORDS);
            heap.operate(step % OBJECTS == 0 ? mutator -> mutator.move(LAST, HEAD) : m -> m.load(LAST, LAST, 0));
        }
        heap.operate(mutator -> mutator.move(LAST, Mutator.NULL));
        heap.operate(mutator -> mutator.move(HEAD, Mutator.NULL));
    }

    private static void append(MeteredHeap heap, int fields, int dataWords) {
        heap.allocate(NEW, fields, dataWords);
        heap.operate(mutator -> {
            if (mutator.isNull(HEAD)) {
                mutator.move(HEAD, NEW);
            } else {
                mutator.store(LAST, 0, NEW);
            }
        });
        heap.operate(mutator -> mutator.move(LAST, NEW));
    }

    private static void garbage(MeteredHeap heap, int objects, int words) {
        for (int object = 0; object < objects; object++) {
            heap.allocate(NEW, 0, words - 1);
        }
    }
}
