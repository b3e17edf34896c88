package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.require;
import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;
import static io.tricolour.stress.internal.conformance.Misuse.refused;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.Workloads;
import java.util.Map;

/** The rules of weak references on a real heap: one by one, misused, and in a cache that several threads share. */
final class WeakReferences {
    private static final int KEPT = 0;
    private static final int TO_KEPT = 1;
    private static final int TO_DROPPED = 2;
    private static final int GOT = 3;
    private static final int MUTATORS = 3;
    private static final Map<String, String> SMALL_CACHE =
            Map.of("keys", "100", "held", "8", "lookups", "8000", "size", "64");

    private WeakReferences() {}

    static void check(Candidate candidate, HeapWatch watchdog) {
        Demand demand = new Demand(8, 32, 32, 4, 1);
        try (Heap heap = watchdog.watch(candidate.verifiedHeap(demand, Candidate.SMALLEST_HEAP_BYTES, GOT + 1, 0));
                Mutator mutator = heap.attach()) {
            mutator.allocate(TO_DROPPED, 0, 1);
            mutator.allocateWeak(TO_DROPPED, TO_DROPPED);
            mutator.allocate(KEPT, 1, 1);
            mutator.writeData(KEPT, 0, 42);
            mutator.allocateWeak(TO_KEPT, KEPT);
            misuse(mutator);
            heap.collect();
            heap.collect();
            mutator.loadWeak(GOT, TO_KEPT);
            require(mutator.same(GOT, KEPT), "a weak reference to an object in a slot does not lead to it");
            requireEqual("the data of a weak reference's target", 42, mutator.readData(GOT, 0));
            mutator.loadWeak(GOT, TO_DROPPED);
            require(
                    mutator.isNull(GOT) || !candidate.freesAllGarbage(),
                    "two cycles leave a weak reference to garbage");
            mutator.allocateWeak(GOT, Mutator.NULL);
            mutator.loadWeak(GOT, GOT);
            require(mutator.isNull(GOT), "a weak reference to null leads somewhere");
        }
        int mutators = Math.min(MUTATORS, candidate.type().maxMutators());
        Workload cache = Workloads.resolve("cache", SMALL_CACHE, mutators, 1);
        RunResult result = candidate.run(cache, Candidate.tightBytes(cache.demand()), true, watchdog);
        requireEqual("the number of lookups done", cache.operations(), result.operations());
    }

    private static void misuse(Mutator mutator) {
        Class<IndexOutOfBoundsException> range = IndexOutOfBoundsException.class;
        refused("getting from an ordinary object", IllegalArgumentException.class, () -> mutator.loadWeak(KEPT, KEPT));
        refused("getting from null", NullPointerException.class, () -> mutator.loadWeak(KEPT, GOT));
        refused("storing into a weak reference", range, () -> mutator.store(TO_KEPT, 0, TO_DROPPED));
        refused("swapping into a weak reference", range, () -> mutator.swap(KEPT, TO_KEPT, 0, TO_DROPPED));
        refused("copying into a weak reference", range, () -> mutator.copy(TO_KEPT, 0, KEPT, 0, 1));
        refused("writing into a weak reference", range, () -> mutator.writeData(TO_KEPT, 0, 7));
        refused("reading out of a weak reference", range, () -> mutator.readData(TO_KEPT, 0));
        requireEqual("the size of a weak reference", 0, mutator.fields(TO_KEPT) + mutator.dataWords(TO_KEPT));
        require(mutator.isWeak(TO_KEPT) && !mutator.isWeak(KEPT), "isWeak does not tell weak references from others");
    }
}
