package io.tricolour.core.internal.none;

import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.Map;

/** Offers {@code none}. */
public final class NoneType extends NamedType {
    public NoneType() {
        super(
                "none",
                "never collects: the reference for what a program should compute",
                new Option("buffer", "16k", "the most that a mutator takes from the heap at a time"));
    }

    @Override
    public Collector create(Environment environment) {
        int bufferWords = (int) (environment.options().bytes("buffer", Long.BYTES, 1 << 30) / Long.BYTES);
        return new None(environment, Math.min(bufferWords, environment.heapWords() / 256));
    }

    @Override
    public Sizing sizeForRun(Demand demand) {
        return new Sizing(demand.totalWords() + demand.totalWords() / 8 + (1 << 20), Map.of());
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Sizing(demand.objects() * demand.largestObjectWords(), Map.of("buffer", "8"));
    }
}
