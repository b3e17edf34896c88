package io.tricolour.workloads.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import io.tricolour.workloads.internal.dump.DumpWorkload;
import io.tricolour.workloads.internal.trace.TraceWorkload;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Turns what a user typed into a workload. */
public final class Workloads {
    private Workloads() {}

    /** The workload of this name or, failing that, the trace or heap dump in this file, which is read and checked now. */
    public static Workload resolve(String nameOrFile, Map<String, String> parameters, int mutators, long seed) {
        if (mutators < 1 || mutators > HeapSpec.MAX_MUTATORS) {
            throw new BadInputException(
                    "the number of mutators must be from 1 to " + HeapSpec.MAX_MUTATORS + ", not " + mutators);
        }
        if (isTrace(nameOrFile)) {
            if (DumpWorkload.isDump(Path.of(nameOrFile))) {
                return DumpWorkload.read(Path.of(nameOrFile), parameters, mutators, seed);
            }
            if (!parameters.isEmpty()) {
                throw new BadInputException("a trace has no parameters, so -p does not apply");
            }
            return TraceWorkload.read(Path.of(nameOrFile), mutators);
        }
        WorkloadType type = Spelling.choose("workload", nameOrFile, WorkloadType.all(), WorkloadType::name);
        return type.create(new Options(type.name(), type.parameters(), parameters), mutators, seed);
    }

    /** The name for reports: a workload's own, or a file's name without its folder. */
    public static String label(String nameOrFile) {
        return isTrace(nameOrFile) ? new File(nameOrFile).getName() : nameOrFile;
    }

    /** Whether it names a file: a trace or a heap dump. */
    public static boolean isTrace(String nameOrFile) {
        boolean looksLikeFile = nameOrFile.contains(".")
                || nameOrFile.contains("/")
                || (!nameOrFile.isEmpty() && Files.isRegularFile(Path.of(nameOrFile)));
        return looksLikeFile
                && WorkloadType.all().stream().noneMatch(type -> type.name().equals(nameOrFile));
    }
}
