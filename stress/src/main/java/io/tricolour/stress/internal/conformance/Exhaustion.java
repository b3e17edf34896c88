package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.require;
import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;

/** Fills a heap with one list: that must end in an exception, with the list intact and the heap fit for more. */
final class Exhaustion {
    private static final long HEAP_BYTES = Candidate.SMALLEST_HEAP_BYTES;
    private static final int HEAP_WORDS = (int) (HEAP_BYTES / Long.BYTES);
    private static final int DATA_WORDS = 14;
    private static final int NODE_WORDS = 2 + DATA_WORDS;
    private static final int MOST_NODES = HEAP_WORDS / NODE_WORDS;
    private static final int HEAD = 0;
    private static final int NODE = 1;

    private Exhaustion() {}

    static void check(Candidate candidate, HeapWatch watchdog) {
        Demand demand = new Demand(MOST_NODES, HEAP_WORDS, HEAP_WORDS, NODE_WORDS, 1);
        try (Heap heap = watchdog.watch(candidate.verifiedHeap(demand, HEAP_BYTES, 2, 0));
                Mutator mutator = heap.attach()) {
            askForMoreThanTheHeap(mutator);
            for (int round = candidate.freesAnything() ? 2 : 1; round > 0; round--) {
                int nodes = fill(mutator);
                require(nodes >= MOST_NODES / 8, "the heap is exhausted with only " + nodes + " small objects in it");
                readBack(mutator, nodes);
                requireEqual(
                        "the number of reachable objects", nodes, heap.census().reachableObjects());
                mutator.move(HEAD, Mutator.NULL);
            }
        }
    }

    private static void askForMoreThanTheHeap(Mutator mutator) {
        try {
            mutator.allocate(NODE, 0, HEAP_WORDS);
        } catch (HeapExhaustedException | BadInputException refused) {
            require(mutator.isNull(NODE), "an allocation that failed has changed its slot");
            return;
        }
        throw new AssertionError("an object larger than the heap was allocated");
    }

    private static int fill(Mutator mutator) {
        for (int nodes = 0; nodes <= MOST_NODES; nodes++) {
            try {
                mutator.allocate(NODE, 1, DATA_WORDS);
            } catch (HeapExhaustedException exhausted) {
                requireEqual("the heap size in the exception", HEAP_BYTES, exhausted.heapBytes());
                require(
                        exhausted.liveBytes() >= (long) nodes * NODE_WORDS * Long.BYTES,
                        "the exception understates what is live: " + exhausted.getMessage());
                return nodes;
            }
            mutator.writeData(NODE, DATA_WORDS - 1, nodes);
            mutator.store(NODE, 0, HEAD);
            mutator.move(HEAD, NODE);
        }
        throw new AssertionError("the heap took more live objects than it has room for");
    }

    private static void readBack(Mutator mutator, int nodes) {
        mutator.move(NODE, HEAD);
        for (int number = nodes - 1; number >= 0; number--) {
            require(!mutator.isNull(NODE), "the list ends early");
            requireEqual("a node's number", number, mutator.readData(NODE, DATA_WORDS - 1));
            mutator.load(NODE, NODE, 0);
        }
        require(mutator.isNull(NODE), "the list goes on past its end");
    }
}
