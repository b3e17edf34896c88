package io.tricolour.cli.internal.run;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.stress.workload.WorkloadType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** So many operations, each of which allocates one object, and one deed of the test's choosing after the twentieth. */
public final class ProbeWorkload implements WorkloadType {
    /** Writes a plugin with this workload and {@link ProbeCollector}, and returns the option that loads it. */
    static String plugin(Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
        Files.writeString(services.resolve(WorkloadType.class.getName()), ProbeWorkload.class.getName());
        Files.writeString(services.resolve(CollectorType.class.getName()), ProbeCollector.class.getName());
        return "--plugin=" + folder.resolve("plugin");
    }

    @Override
    public String name() {
        return "probe";
    }

    @Override
    public String summary() {
        return "allocates one object an operation";
    }

    @Override
    public List<Option> parameters() {
        return List.of(
                new Option("operations", "100", "for each mutator"),
                new Option("deed", "none", "none, host-gc, violate, drift, or a file to create"));
    }

    @Override
    public Workload create(Options parameters, int mutators, long seed) {
        int operations = parameters.integer("operations", 0, Integer.MAX_VALUE);
        String deed = parameters.text("deed");
        AtomicLong rounds = new AtomicLong();
        return new Workload() {
            @Override
            public Demand demand() {
                long objects = (long) operations * mutators;
                return new Demand(objects, 2 * objects, 2L * mutators, 2, mutators);
            }

            @Override
            public long run(WorkloadThread thread) {
                long sum = deed.equals("drift") ? rounds.incrementAndGet() : 0;
                for (int operation = 1; operation <= operations; operation++) {
                    thread.beginOperation();
                    thread.mutator().allocate(0, 0, 1);
                    thread.mutator().writeData(0, 0, operation);
                    sum += thread.mutator().readData(0, 0);
                    thread.endOperation();
                    if (operation == 20) {
                        perform(deed);
                    }
                }
                return sum;
            }
        };
    }

    private static void perform(String deed) {
        switch (deed) {
            case "none", "drift" -> {}
            case "host-gc" -> System.gc();
            case "violate" -> throw new ViolationException(Invariant.FORBIDDEN_OUTCOME, "read 8, not 7");
            default -> {
                try {
                    Files.writeString(Path.of(deed), "");
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        }
    }
}
