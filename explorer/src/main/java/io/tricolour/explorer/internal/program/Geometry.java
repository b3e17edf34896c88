package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.CollectorType;
import java.util.Map;

/**
 * A machine that was drawn for a program, in place of the smallest one that its collector asks for.
 *
 * @param slots the root slots of each mutator
 * @param budget of each of the worker's steps
 */
public record Geometry(int heapWords, int slots, int budget) {
    /** A replay keeps several copies of memory. */
    public static final int MOST_HEAP_WORDS = 1 << 22;

    public Geometry withHeap(int words) {
        return new Geometry(words, slots, budget);
    }

    /** The options are all that differ from the collector's defaults. */
    public HeapSpec heapSpec(CollectorType collector, Map<String, String> options, int mutators, int globals) {
        return new HeapSpec(collector, options, heapWords, mutators, slots, globals, false);
    }

    public String describe() {
        return "a heap of " + ByteSize.format((long) heapWords * Long.BYTES) + ", a worker's budget of " + budget;
    }
}
