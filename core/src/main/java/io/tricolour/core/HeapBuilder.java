package io.tricolour.core;

import static java.util.Objects.requireNonNullElse;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.runtime.ThreadedHeap;
import io.tricolour.core.internal.runtime.ThreadlessHeap;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Sizing;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link Heap}. For one thread. */
public final class HeapBuilder {
    private final CollectorType collector;
    private final Map<String, String> options = new LinkedHashMap<>();
    private @Nullable Long bytes;
    private @Nullable Integer mutators;
    private @Nullable Integer slots;
    private @Nullable Integer globals;
    private boolean verify;
    private HeapListener listener = new HeapListener() {};
    private UnaryOperator<Memory> memory = UnaryOperator.identity();

    HeapBuilder(CollectorType collector) {
        this.collector = collector;
    }

    /** All the space for objects, both semispaces included: up to 8 GB, and 64 MB unless set. */
    public HeapBuilder bytes(long bytes) {
        this.bytes = bytes;
        return this;
    }

    /** Sets one of the collector's options. */
    public HeapBuilder option(String name, String value) {
        options.put(name, value);
        return this;
    }

    /** Sets several of the collector's options. */
    public HeapBuilder options(Map<String, String> values) {
        options.putAll(values);
        return this;
    }

    /** How many mutators may be attached at once: 16 unless set, or fewer if the collector takes fewer. */
    public HeapBuilder mutators(int mutators) {
        this.mutators = mutators;
        return this;
    }

    /** The root slots of each mutator: 64 unless set. */
    public HeapBuilder slots(int slots) {
        this.slots = slots;
        return this;
    }

    /** The shared roots: 16 unless set. */
    public HeapBuilder globals(int globals) {
        this.globals = globals;
        return this;
    }

    /** Checks the invariants in every cycle and poisons freed memory. Pauses then include the checks. */
    public HeapBuilder verify(boolean verify) {
        this.verify = verify;
        return this;
    }

    /** Who is told of pauses and cycles. */
    public HeapBuilder listener(HeapListener listener) {
        this.listener = listener;
        return this;
    }

    /** Wraps the memory, to count or delay the accesses of the collector and the mutators. */
    public HeapBuilder memory(UnaryOperator<Memory> wrapper) {
        this.memory = wrapper;
        return this;
    }

    /**
     * Makes the heap and starts the collector's thread, if it has one.
     *
     * @throws BadInputException if a setting is unknown or out of range, or the JVM cannot hold the heap
     */
    public Heap build() {
        int words = HeapSpec.wordsOf(requireNonNullElse(bytes, 64L << 20));
        HeapSpec spec = new HeapSpec(
                collector,
                options,
                words,
                mutatorsOr(16),
                requireNonNullElse(slots, 64),
                requireNonNullElse(globals, 16),
                true);
        return ThreadedHeap.start(spec, verify, memory, listener);
    }

    /**
     * Makes a tiny heap with no thread, for a test. Unless set, it has 4 mutators, 4 slots for each and 4 globals, and the
     * size and options with which the collector would be checked. Freed memory is always poisoned, and {@link #verify} and
     * the {@link #listener} play no part.
     *
     * @param objects how many objects are to fit at once
     * @param objectWords the size of the largest: its fields, its data words and one for the header
     * @throws BadInputException if a setting is unknown or out of range
     */
    public SteppedHeap buildStepped(int objects, int objectWords) {
        if (objects < 1 || objectWords < 1) {
            throw new BadInputException(
                    "a stepped heap needs room for an object, not for " + objects + " of " + objectWords + " words");
        }
        long all = (long) objects * objectWords;
        Demand demand = new Demand(objects, all, all, objectWords, mutatorsOr(4));
        Sizing sizing = collector.sizeForCheck(demand);
        HeapSpec spec = new HeapSpec(
                collector,
                sizing.optionsWith(options),
                HeapSpec.wordsOf(requireNonNullElse(bytes, sizing.heapWords() * Long.BYTES)),
                demand.mutators(),
                requireNonNullElse(slots, 4),
                requireNonNullElse(globals, 4),
                false);
        return new ThreadlessHeap(spec, memory);
    }

    private int mutatorsOr(int usual) {
        int most = collector.maxMutators();
        if (mutators != null && mutators > most) {
            throw new BadInputException(collector.name() + " is safe with at most " + most + " mutator"
                    + (most == 1 ? "" : "s") + ", not " + mutators);
        }
        return requireNonNullElse(mutators, Math.min(usual, most));
    }
}
