package io.tricolour.baselines.internal.bakerlists;

import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Sizing;
import java.util.Map;

/** Offers {@code baker-lists}. */
public final class BakerListsType implements CollectorType {
    @Override
    public String name() {
        return "baker-lists";
    }

    @Override
    public String summary() {
        return "stops the world and moves reached objects between lists; what is left is free, with no sweep";
    }

    @Override
    public Collector create(Environment environment) {
        return new BakerLists(environment);
    }

    @Override
    public Sizing sizeForRun(Demand demand) {
        return new Sizing(Math.max(5 * demand.liveWords(), 1 << 20), Map.of());
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Sizing(demand.objects() * ListedSpace.CELLS.sizeOf(demand.largestObjectWords()), Map.of());
    }
}
