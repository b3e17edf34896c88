package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import java.util.List;

/** Offers {@code cache}. */
public final class CacheType implements WorkloadType {
    @Override
    public String name() {
        return "cache";
    }

    @Override
    public String summary() {
        return "a shared table of weak references: its hit rate shows how long the collector keeps garbage";
    }

    @Override
    public List<Option> parameters() {
        return List.of(
                new Option("keys", "100000", "places in the table, each with two weak references"),
                new Option("held", "1000", "how many of its latest entries each mutator holds strongly"),
                new Option("lookups", "2000000", "lookups, by each mutator"),
                new Option("size", "128", "bytes in a payload, and in the garbage that each lookup makes"));
    }

    @Override
    public Workload create(Options parameters, int mutators, long seed) {
        return new Cache(
                parameters.integer("keys", 1, 1 << 28),
                parameters.integer("held", 1, 1 << 27),
                parameters.integer("lookups", 0, Integer.MAX_VALUE),
                parameters.bytes("size", 1, 1 << 20),
                mutators,
                seed);
    }
}
