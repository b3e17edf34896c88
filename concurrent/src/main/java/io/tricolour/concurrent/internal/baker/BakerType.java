package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** The options and the sizing of {@code baker}. */
public final class BakerType extends NamedType {
    static final String THREAD = "thread";
    static final String PACE = "pace";
    static final String ASSIST = "assist";
    static final String TRIGGER = "trigger";
    static final String SLICE = "slice";
    static final String BLOCK = "block";
    static final String LARGE = "large";
    static final String AUTO = "auto";

    private static final int SMALLEST_CHECKED_BLOCK = 16;
    private static final long SMALLEST_RUN_HEAP = 1 << 20;

    public BakerType() {
        super(
                "baker",
                "incremental copying with a self-healing read barrier; stops the mutators only to flip",
                new Option(THREAD, "true", "false leaves all the work to the mutators that allocate"),
                new Option(PACE, "8", "the most words that a mutator scans for each word it allocates; 0 for none"),
                new Option(
                        ASSIST,
                        "behind",
                        "behind: mutators scan only what the thread will not get to; always: at full pace"),
                new Option(TRIGGER, AUTO, "percent of the heap, copy reserve included, in use when a cycle begins"),
                new Option(SLICE, "8192", "words of work after which an assist ends"),
                new Option(BLOCK, AUTO, "size of the blocks that the spaces are made of; a power of two"),
                new Option(LARGE, AUTO, "objects above this size never move; at most, and by default, block/4"));
    }

    @Override
    public Map<String, List<String>> optionValues() {
        return Map.of(THREAD, List.of("true", "false"));
    }

    @Override
    public Collector create(Environment environment) {
        return BakerParts.CORRECT.apply(environment);
    }

    /** Room for both copies and for what is allocated meanwhile; objects that are not tiny cost up to twice as much. */
    @Override
    public Sizing sizeForRun(Demand demand) {
        long words = Math.max(6 * demand.liveWords(), SMALLEST_RUN_HEAP);
        long meanWords = demand.totalWords() / Math.max(1, demand.objects());
        boolean mostlyTiny = meanWords <= Geometry.tinyWords(Geometry.blockWordsFor(words, demand.mutators()));
        return new Sizing(mostlyTiny ? words : 2 * words, Map.of());
    }

    /** At worst each allocation follows a flip, and so takes a block of its own. */
    @Override
    public Sizing sizeForCheck(Demand demand) {
        long suited = Math.max(SMALLEST_CHECKED_BLOCK, Long.highestOneBit(8L * demand.largestObjectWords() - 1));
        long block = Math.min(Geometry.LARGEST_BLOCK, suited);
        long blocksForEach = Math.max(Ledger.SMALL_BLOCK_CHARGE, (demand.largestObjectWords() - 1) / block + 1);
        long blocks = blocksForEach * demand.objects() + Geometry.spareBlocks(demand.mutators());
        return new Sizing(
                blocks * block, Map.of(BLOCK, Long.toString(block * Long.BYTES), SLICE, "1", ASSIST, "always"));
    }

    @Override
    public List<Fault> faults() {
        return BakerFaults.all();
    }
}
