package io.tricolour.hunt.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Geometry;
import java.util.Map;

/**
 * The machine that one round runs on.
 *
 * @param options all that differ from the collector's defaults
 * @param cycles how many the collector begins unasked
 */
record Round(
        CollectorType collector,
        Map<String, String> options,
        Geometry geometry,
        MemoryModel memory,
        int threads,
        int globals,
        int cycles) {

    HeapSpec spec() {
        return geometry.heapSpec(collector, options, threads, globals);
    }

    Round with(Geometry other) {
        return new Round(collector, options, other, memory, threads, globals, cycles);
    }

    Round withBudgetOfAtLeast(int budget) {
        return with(new Geometry(geometry.heapWords(), geometry.slots(), Math.max(geometry.budget(), budget)));
    }

    Round withOptions(Map<String, String> others) {
        return new Round(collector, others, geometry, memory, threads, globals, cycles);
    }

    Round withCounts(int newThreads, int newGlobals, int newCycles) {
        return new Round(collector, options, geometry, memory, newThreads, newGlobals, newCycles);
    }

    Round under(MemoryModel model) {
        return new Round(collector, options, geometry, model, threads, globals, cycles);
    }

    /** Whether the collector takes these options on this heap. */
    boolean isAccepted() {
        try {
            Machine.plan(spec());
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }
}
