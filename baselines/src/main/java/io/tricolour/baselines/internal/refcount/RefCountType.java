package io.tricolour.baselines.internal.refcount;

import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** Offers {@code refcount}. */
public final class RefCountType implements CollectorType {
    private static final long MOST_WORDS_FOR_LEAKS = 31 << 20;

    @Override
    public String name() {
        return "refcount";
    }

    @Override
    public String summary() {
        return "counts references and frees an object when its last one goes; leaks cycles unless told to trace";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option("cycles", "leak", "leak, or trace: a backup trace frees them when the heap is full"));
    }

    @Override
    public Map<String, List<String>> optionValues() {
        return Map.of("cycles", List.of("leak", "trace"));
    }

    @Override
    public Collector create(Environment environment) {
        return new RefCount(
                environment,
                environment.options().choice("cycles", "leak", "trace").equals("trace"));
    }

    /** Nobody can tell how much will leak, so there is room for all that is ever allocated, up to a limit. */
    @Override
    public Sizing sizeForRun(Demand demand) {
        long neverFreed = Math.min(demand.totalWords() + demand.objects(), MOST_WORDS_FOR_LEAKS);
        return new Sizing(Math.max(4 * demand.liveWords(), neverFreed + (1 << 20)), Map.of());
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Sizing(demand.objects() * Counts.CELLS.sizeOf(demand.largestObjectWords()), Map.of());
    }
}
