package io.tricolour.core;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.runtime.ThreadedHeap;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Memory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The settings of a {@link Heap}. For one thread. */
public final class HeapBuilder {
    private final CollectorType collector;
    private final Map<String, String> options = new LinkedHashMap<>();
    private long bytes = 64L << 20;
    private int mutators;
    private int slots = 64;
    private int globals = 16;
    private boolean verify;
    private HeapListener listener = new HeapListener() {};
    private UnaryOperator<Memory> memory = UnaryOperator.identity();

    HeapBuilder(CollectorType collector) {
        this.collector = collector;
        this.mutators = Math.min(16, collector.maxMutators());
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
        if (mutators > collector.maxMutators()) {
            throw new BadInputException(collector.name() + " is safe with at most " + collector.maxMutators()
                    + " mutator" + (collector.maxMutators() == 1 ? "" : "s") + ", not " + mutators);
        }
        HeapSpec spec = new HeapSpec(collector, options, HeapSpec.wordsOf(bytes), mutators, slots, globals, true);
        return ThreadedHeap.start(spec, verify, memory, listener);
    }
}
