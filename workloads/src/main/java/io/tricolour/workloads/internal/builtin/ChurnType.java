package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import java.util.List;

/** Offers {@code churn}. */
public final class ChurnType implements WorkloadType {
    @Override
    public String name() {
        return "churn";
    }

    @Override
    public String summary() {
        return "all mutators race on one shared, cyclic graph with every operation of the API";
    }

    @Override
    public List<Option> parameters() {
        return List.of(
                new Option("operations", "2000000", "shared out among the mutators"),
                new Option(
                        "width",
                        "512",
                        "fields of the object at the top of the graph, from 8; about 400 bytes stay live for each"),
                new Option("largest", "8k", "the size of the largest leaf, from 128 bytes"));
    }

    @Override
    public Workload create(Options parameters, int mutators, long seed) {
        return new Churn(
                parameters.integer("operations", 0, Integer.MAX_VALUE),
                parameters.integer("width", 8, 1 << 24),
                (int) (parameters.bytes("largest", 128, 64 << 20) / Long.BYTES),
                mutators,
                seed);
    }
}
