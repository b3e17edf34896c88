package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.BadInputException;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** Offers {@code dijkstra-classic}. */
public final class ClassicType extends NamedType {
    static final String CELL = "cell";
    static final int MAX_CELL_BYTES = 64 << 10;

    public ClassicType() {
        super(
                "dijkstra-classic",
                "the 1978 on-the-fly algorithm: one mutator, cells of one size, no handshake",
                new Option(CELL, "128", "the size of the largest object, up to 64k; a workload sets its own"));
    }

    @Override
    public int maxMutators() {
        return 1;
    }

    @Override
    public Collector create(Environment environment) {
        return new Classic(environment);
    }

    @Override
    public Sizing sizeForRun(Demand demand) {
        long averageWords = Math.max(1, demand.totalWords() / Math.max(1, demand.objects()));
        return sizing(Math.max(1024, 3 * demand.liveWords() / averageWords), demand);
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return sizing(Math.max(1, demand.objects()), demand);
    }

    private Sizing sizing(long cells, Demand demand) {
        long cellBytes = (long) demand.largestObjectWords() * Long.BYTES;
        if (cellBytes > MAX_CELL_BYTES) {
            throw new BadInputException(name() + " has cells of one size, at most " + MAX_CELL_BYTES
                    + " bytes, but this work has an object of " + cellBytes + " bytes");
        }
        return new Sizing(
                cells * (Cells.OVERHEAD + demand.largestObjectWords()), Map.of(CELL, Long.toString(cellBytes)));
    }

    @Override
    public List<Fault> faults() {
        return ClassicFaults.all();
    }
}
