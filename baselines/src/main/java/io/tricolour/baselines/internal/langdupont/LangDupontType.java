package io.tricolour.baselines.internal.langdupont;

import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** Offers {@code lang-dupont}. */
public final class LangDupontType implements CollectorType {
    @Override
    public String name() {
        return "lang-dupont";
    }

    @Override
    public String summary() {
        return "stops the world, copies one segment into the empty one and sweeps the rest, in rotation";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        "segments", "4", "equal parts of the heap, the empty one included; an object must fit in one"),
                Sizes.BUFFER);
    }

    @Override
    public Collector create(Environment environment) {
        return new LangDupont(environment, environment.options().integer("segments", 2, 1024));
    }

    /** Two segments in use, so that each cycle both copies and sweeps. */
    @Override
    public Sizing sizeForCheck(Demand demand) {
        long segment = (demand.objects() + 1) / 2 * Math.max(2, demand.largestObjectWords());
        return new Sizing(3 * segment, Map.of("segments", "3"));
    }
}
