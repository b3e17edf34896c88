package io.tricolour.baselines.internal.markcompact;

import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** Offers {@code mark-compact}. */
public final class MarkCompactType implements CollectorType {
    @Override
    public String name() {
        return "mark-compact";
    }

    @Override
    public String summary() {
        return "stops the world, marks, and slides the live objects together in their order";
    }

    @Override
    public List<Option> options() {
        return List.of(Sizes.BUFFER);
    }

    @Override
    public Collector create(Environment environment) {
        return new MarkCompact(environment);
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Sizing(demand.objects() * demand.largestObjectWords(), Map.of());
    }
}
