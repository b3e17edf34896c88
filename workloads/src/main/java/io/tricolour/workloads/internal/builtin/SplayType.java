package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import java.util.List;

/** Offers {@code splay}. */
public final class SplayType implements WorkloadType {
    @Override
    public String name() {
        return "splay";
    }

    @Override
    public String summary() {
        return "a splay tree whose nodes carry payload trees, under steady insertion and removal";
    }

    @Override
    public List<Option> parameters() {
        return List.of(
                new Option("nodes", "8000", "in the tree"),
                new Option("depth", "5", "of each payload tree, from 0 to 16"),
                new Option("operations", "100000", "pairs of an insertion and a removal, for each mutator"));
    }

    @Override
    public Workload create(Options parameters, int mutators, long seed) {
        return new Splay(
                parameters.integer("nodes", 1, 100_000_000),
                parameters.integer("depth", 0, 16),
                parameters.integer("operations", 0, Integer.MAX_VALUE),
                mutators,
                seed);
    }
}
