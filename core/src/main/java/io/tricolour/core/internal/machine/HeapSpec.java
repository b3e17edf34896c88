package io.tricolour.core.internal.machine;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Sizing;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Everything that fixes the layout of a heap.
 *
 * @param padded whether words of different threads are kept on different cache lines; the checkers want them packed
 */
public record HeapSpec(
        CollectorType collector,
        Map<String, String> options,
        int heapWords,
        int mutators,
        int slots,
        int globals,
        boolean padded) {
    public static final long MAX_HEAP_BYTES = 8L << 30;
    public static final int MAX_MUTATORS = 1024;
    public static final int MAX_ROOTS = 1 << 16;

    public HeapSpec {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        requireRange("mutators", mutators, 1, MAX_MUTATORS);
        requireRange("root slots", slots, 1, MAX_ROOTS);
        requireRange("globals", globals, 0, MAX_ROOTS);
    }

    /** The collector's smallest geometry for a scenario, with the user's options on top. */
    public static HeapSpec forCheck(
            CollectorType collector, Map<String, String> options, Demand demand, int slots, int globals) {
        Sizing sizing = collector.sizeForCheck(demand);
        int words = wordsOf(Math.max(1, sizing.heapWords()) * Long.BYTES);
        return new HeapSpec(collector, sizing.optionsWith(options), words, demand.mutators(), slots, globals, false);
    }

    public static int wordsOf(long heapBytes) {
        if (heapBytes < Long.BYTES || heapBytes > MAX_HEAP_BYTES) {
            throw new BadInputException("the heap must be from 8 bytes to " + ByteSize.format(MAX_HEAP_BYTES) + ", not "
                    + ByteSize.format(heapBytes));
        }
        return (int) (heapBytes / Long.BYTES);
    }

    public static void requireRange(String what, int value, int min, int max) {
        if (value < min || value > max) {
            String range = max == Integer.MAX_VALUE ? "at least " + min : "from " + min + " to " + max;
            throw new BadInputException("the number of " + what + " must be " + range + ", not " + value);
        }
    }
}
