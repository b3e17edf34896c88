package io.tricolour.core.internal.collectors.refcount;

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
    public Collector create(Environment environment) {
        return new RefCount(
                environment,
                environment.options().choice("cycles", "leak", "trace").equals("trace"));
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Sizing(demand.objects() * Counts.CELLS.sizeOf(demand.largestObjectWords()), Map.of());
    }
}
