package io.tricolour.core.internal.machine;

import io.tricolour.core.CycleKind;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A collector laid out on a memory, with no threads. Machines of one spec have the same layout, so a checker can keep
 * one on the memory that its actors see and another on the memory that its verifier sees.
 */
public record Machine(HeapSpec spec, Layout layout, Memory memory, Collector collector) {
    /** A machine that only tells its layout and its collector's promises: its memory has no words. */
    public static Machine plan(HeapSpec spec) {
        return on(spec, new ArrayMemory(0));
    }

    /** A machine on a memory of {@code plan(spec).layout().words()} words, which this does not access. */
    public static Machine on(HeapSpec spec, Memory memory) {
        Layout layout = new Layout(spec, memory);
        Machine machine = new Machine(spec, layout, memory, spec.collector().create(layout));
        if (machine.cycleKinds().size() > 1) {
            machine.cycleKinds().forEach(layout::addCounterOf);
        }
        return machine;
    }

    /** The collector's kinds of cycle, from the least to the full one, which every collector has. */
    public List<CycleKind> cycleKinds() {
        Set<CycleKind> kinds = EnumSet.of(CycleKind.FULL);
        kinds.addAll(collector.cycleKinds());
        return List.copyOf(kinds);
    }

    /** Turns an all-zero memory into an empty heap. */
    public void initialise() {
        memory.discard(layout.heapBase(), layout.heapWords());
        collector.initialise();
    }

    /** A new actor for mutator number {@code id}, not yet attached. */
    public Operations newMutator(int id, Host host) {
        return new Operations(this, id, collector.newMutator(id, host));
    }
}
