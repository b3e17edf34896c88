package io.tricolour.concurrent.internal.dijkstra;

import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.concurrent.parts.Pacer;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;

/** Offers {@code dijkstra}. */
public final class DijkstraType implements CollectorType {
    @Override
    public String name() {
        return "dijkstra";
    }

    @Override
    public String summary() {
        return "on-the-fly tricolour mark-sweep with soft handshakes; never stops the world";
    }

    @Override
    public List<Option> options() {
        return List.of(Pacer.ASSIST, BlockSpace.BATCH, BlockSpace.BLOCK, Marks.SLICE);
    }

    @Override
    public Collector create(Environment environment) {
        return new Dijkstra(environment);
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return BlockSpace.sizeForCheck(demand);
    }
}
