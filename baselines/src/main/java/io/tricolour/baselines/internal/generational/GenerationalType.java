package io.tricolour.baselines.internal.generational;

import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** Offers {@code generational}. */
public final class GenerationalType implements CollectorType {
    @Override
    public String name() {
        return "generational";
    }

    @Override
    public String summary() {
        return "stops the world and copies the nursery; compacts the old generation only when that is full";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option("nursery", Sizes.AUTO, "each of the two young semispaces; auto is a quarter of the heap"),
                new Option("tenure-after", "2", "survivals, 1 to 8, after which an object joins the old generation"),
                Sizes.BUFFER);
    }

    @Override
    public Collector create(Environment environment) {
        Options options = environment.options();
        int heapWords = environment.heapWords();
        return new Generational(
                environment,
                Math.min(heapWords / 3, Sizes.wordsOrAuto(options, "nursery", heapWords / 4, heapWords / 3)),
                options.integer("tenure-after", 1, 1 << Generational.AGE_BITS));
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        long words = Math.max(1, demand.objects() * demand.largestObjectWords());
        return new Sizing(3 * words, Map.of("nursery", Sizes.text(words)));
    }
}
