package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.Pacer;
import io.tricolour.concurrent.parts.Regions;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;

/** The options and the sizing of {@code coloured}. */
public final class ColouredType extends NamedType {
    static final String SPARSE = "sparse";
    static final String AUTO = "auto";

    private static final int LARGEST_CHECKED_SMALL_OBJECT = 16;
    // Two for itself, and one for a gap that is too short for it.
    private static final int REGIONS_FOR_A_LARGE_OBJECT = 3;

    public ColouredType() {
        super(
                "coloured",
                "concurrent marking and compaction with coloured pointers and a load barrier, after ZGC",
                Regions.REGION,
                new Option(SPARSE, AUTO, "percent live up to which a region is evacuated; auto follows the heap's"),
                Pacer.ASSIST);
    }

    @Override
    public Map<String, List<String>> optionValues() {
        return Map.of(SPARSE, List.of(AUTO, "100"), Pacer.ASSIST.name(), List.of("behind", "always", "never"));
    }

    @Override
    public Collector create(Environment environment) {
        return new Coloured(environment);
    }

    /** At worst each object has a region to itself, and each mutator an empty one. Whatever can move does. */
    @Override
    public Sizing sizeForCheck(Demand demand) {
        long rounded = Long.highestOneBit(2L * Math.max(2, demand.largestObjectWords()) - 1);
        boolean large = rounded > LARGEST_CHECKED_SMALL_OBJECT;
        long words = large ? rounded / 2 : rounded;
        long regions = demand.objects() * (large ? REGIONS_FOR_A_LARGE_OBJECT : 1) + demand.mutators();
        return new Sizing(
                regions * words,
                Map.of(
                        Regions.REGION.name(),
                        Long.toString(words * Long.BYTES),
                        SPARSE,
                        "100",
                        Pacer.ASSIST.name(),
                        "never"));
    }

    @Override
    public List<Fault> faults() {
        return ColouredFaults.all();
    }
}
