package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.BestFit;
import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.FirstFit;
import io.tricolour.baselines.internal.space.FreeStore;
import io.tricolour.baselines.internal.space.OberonFit;
import io.tricolour.baselines.internal.space.QuickFit;
import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.baselines.internal.space.Wilderness;
import io.tricolour.baselines.internal.trace.CallStack;
import io.tricolour.baselines.internal.trace.StackMarker;
import io.tricolour.core.BadInputException;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** Offers {@code mark-sweep}. */
public final class MarkSweepType extends NamedType {
    private static final String[] MARKERS = {"stack", "recursive", "parent-pointer", "pointer-reversal", "oberon"};
    private static final String[] ALLOCATORS = {"first-fit", "best-fit", "quick-fit", "oberon"};

    public MarkSweepType() {
        super(
                "mark-sweep",
                "stops the world, marks what is reachable and sweeps the rest into free lists",
                new Option("marker", "stack", "stack, recursive, parent-pointer, pointer-reversal or oberon"),
                new Option("allocator", "first-fit", "first-fit (the one with buffers), best-fit, quick-fit or oberon"),
                Sizes.BUFFER,
                CallStack.DEPTH,
                new Option("quick", "256", "the largest size that has a quick list of its own, under quick-fit"),
                new Option("block", "32", "the unit of sizes under oberon: a power of two, from 16"));
    }

    /** No smaller depth, which only ends the run. */
    @Override
    public Map<String, List<String>> optionValues() {
        return Map.of("marker", List.of(MARKERS), "allocator", List.of(ALLOCATORS), CallStack.DEPTH.name(), List.of());
    }

    @Override
    public Collector create(Environment environment) {
        Options options = environment.options();
        String marker = options.choice("marker", MARKERS);
        String allocator = options.choice("allocator", ALLOCATORS);
        int buffer = Sizes.bufferWords(options, environment.heapWords());
        int largestQuick = Sizes.words(options, "quick", FreeStore.SMALLEST_CHUNK, 1024);
        int block = Sizes.words(options, "block", FreeStore.SMALLEST_CHUNK, 1024);
        if (Integer.bitCount(block) != 1) {
            throw new BadInputException(
                    "mark-sweep: block must be a power of two, not '" + options.text("block") + "'");
        }
        int depth = CallStack.depth(options);
        int prefix = marker.equals("parent-pointer") || marker.equals("oberon") ? 1 : 0;
        Wilderness wilderness = new Wilderness(environment, allocator.equals("first-fit"));
        return new MarkSweep(
                environment,
                switch (marker) {
                    case "stack" -> new StackMarker(environment);
                    case "recursive" -> new RecursiveMarker(environment, depth);
                    case "parent-pointer" -> new ParentPointerMarker(environment);
                    case "oberon" -> new OberonMarker(environment);
                    default -> new PointerReversalMarker(environment);
                },
                switch (allocator) {
                    case "first-fit" -> new FirstFit(environment, buffer > 0, wilderness);
                    case "best-fit" -> new BestFit(environment);
                    case "quick-fit" -> new QuickFit(environment, largestQuick);
                    default -> new OberonFit(environment, block);
                },
                wilderness,
                Cells.linkable(prefix, allocator.equals("oberon") ? block : 1),
                allocator.equals("first-fit") ? buffer : 0);
    }

    /** Leaves room for a parent pointer or a type tag and for rounding, whichever options the user adds. */
    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Sizing(
                demand.objects() * Cells.linkable(1, 2).sizeOf(demand.largestObjectWords()),
                Map.of("block", Sizes.text(2), "quick", Sizes.text(4)));
    }
}
