package io.tricolour.explorer.internal.faults;

import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.function.Function;

/**
 * A real collector with one part replaced by a wrong one.
 *
 * @param collector the real collector's name
 * @param type the faulty collector, which goes by the real one's name, options and sizes
 */
public record Fault(String name, String collector, String summary, CollectorType type) {
    static Fault of(CollectorType real, String name, String summary, Function<Environment, Collector> faulty) {
        return new Fault(name, real.name(), summary, new Replaced(real, faulty));
    }

    private record Replaced(CollectorType real, Function<Environment, Collector> faulty) implements CollectorType {
        @Override
        public Collector create(Environment environment) {
            return faulty.apply(environment);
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
}
