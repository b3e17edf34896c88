package io.tricolour.hunt.internal;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;

/** {@code dijkstra}, but a swap only loads. The heap stays sound. */
final class LosesSwaps implements CollectorType {
    @Override
    public String name() {
        return "loses-swaps";
    }

    @Override
    public String summary() {
        return "for tests";
    }

    @Override
    public List<Option> options() {
        return new Dijkstra().options();
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Dijkstra().sizeForCheck(demand);
    }

    @Override
    public Collector create(Environment environment) {
        return new MarkSweepCollector(new Dijkstra(), environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new MarkSweepMutator(this, id, host) {
                    @Override
                    public void swap(int into, int holder, int address, int value) {
                        load(into, holder, address);
                    }
                };
            }
        };
    }
}
