package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import java.util.List;

/** The names and parameters of the built-in workloads. */
public abstract class BuiltInType implements WorkloadType {
    private final String name;
    private final String summary;
    private final List<Option> parameters;

    private BuiltInType(String name, String summary, Option... parameters) {
        this.name = name;
        this.summary = summary;
        this.parameters = List.of(parameters);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Option> parameters() {
        return parameters;
    }

    private static int words(long bytes) {
        return (int) ((bytes + Long.BYTES - 1) / Long.BYTES);
    }

    public static final class CacheType extends BuiltInType {
        public CacheType() {
            super(
                    "cache",
                    "a shared table of weak references: its hit rate shows how long the collector keeps garbage",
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
                    words(parameters.bytes("size", 1, 1 << 20)),
                    mutators,
                    seed);
        }
    }

    public static final class ChurnType extends BuiltInType {
        public ChurnType() {
            super(
                    "churn",
                    "all mutators race on one shared, cyclic graph with every operation of the API",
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

    public static final class GcBenchType extends BuiltInType {
        public GcBenchType() {
            super(
                    "gcbench",
                    "Boehm's benchmark: short-lived binary trees beside a long-lived tree and an array",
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

    public static final class RingBufferType extends BuiltInType {
        public RingBufferType() {
            super(
                    "ring-buffer",
                    "one array that holds the latest of a stream of messages: much live data, all of it dying in turn",
                    new Option("window", "200000", "messages kept"),
                    new Option("messages", "1000000", "messages sent, by each mutator"),
                    new Option("size", "1024", "bytes in a message, rounded up to whole words"));
        }

        @Override
        public Workload create(Options parameters, int mutators, long seed) {
            return new RingBuffer(
                    parameters.integer("window", 1, 1 << 28),
                    parameters.integer("messages", 0, Integer.MAX_VALUE),
                    words(parameters.bytes("size", 1, 64 << 20)),
                    mutators,
                    seed);
        }
    }

    public static final class SplayType extends BuiltInType {
        public SplayType() {
            super(
                    "splay",
                    "a splay tree whose nodes carry payload trees, under steady insertion and removal",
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
}
