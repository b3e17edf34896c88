package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import java.util.List;

/** Offers {@code gcbench}. */
public final class GcBenchType implements WorkloadType {
    @Override
    public String name() {
        return "gcbench";
    }

    @Override
    public String summary() {
        return "Boehm's benchmark: short-lived binary trees beside a long-lived tree and an array";
    }

    @Override
    public List<Option> parameters() {
        return List.of(
                new Option(
                        "depth",
                        "18",
                        "of the stretch tree, from 6 to 26; the long-lived tree and the deepest others have 2 less"),
                new Option("array", "500000", "doubles in the long-lived array"));
    }

    @Override
    public Workload create(Options parameters, int mutators, long seed) {
        return new GcBench(parameters.integer("depth", 6, 26), parameters.integer("array", 0, 1 << 28), mutators);
    }
}
