package io.tricolour.core.internal.faults;

import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** A collector with one of its faults in it. It goes by the real one's name, options and sizes. */
public record FaultyType(CollectorType real, Fault fault) implements CollectorType {
    @Override
    public Collector create(Environment environment) {
        return fault.create().apply(environment);
    }

    @Override
    public String name() {
        return real.name();
    }

    @Override
    public String summary() {
        return real.summary();
    }

    @Override
    public List<Option> options() {
        return real.options();
    }

    @Override
    public Map<String, List<String>> optionValues() {
        return real.optionValues();
    }

    @Override
    public int maxMutators() {
        return real.maxMutators();
    }

    @Override
    public Sizing sizeForRun(Demand demand) {
        return real.sizeForRun(demand);
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return real.sizeForCheck(demand);
    }
}
