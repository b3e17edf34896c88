package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.Survivors;
import io.tricolour.workloads.internal.Workloads;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Runs the built-in workloads, scaled down, in heaps that they fill several times. */
final class WorkloadChecks {
    private static final int MUTATORS = 4;
    private static final Map<String, String> SMALL_CHURN =
            Map.of("operations", "20000", "width", "16", "largest", "128");
    private static final Map<String, Map<String, String>> SMALL = new TreeMap<>(Map.of(
            "gcbench", Map.of("depth", "12", "array", "8"),
            "splay", Map.of("nodes", "60", "depth", "2", "operations", "4000"),
            "ring-buffer", Map.of("window", "24", "messages", "6000", "size", "160"),
            "churn", SMALL_CHURN));
    private static final Map<String, RunResult> UNDER_NONE = new ConcurrentHashMap<>();

    private WorkloadChecks() {}

    /** With one mutator, a workload computes and keeps exactly what it does when nothing is ever collected. */
    static void checkChecksums(Candidate candidate, HeapWatch watchdog) {
        Candidate none = new Candidate(CollectorType.named("none"), Map.of());
        SMALL.forEach((name, parameters) -> {
            Workload workload = Workloads.resolve(name, parameters, 1, 1);
            RunResult expected = UNDER_NONE.computeIfAbsent(name, same -> run(none, workload, false, watchdog));
            RunResult actual = run(candidate, workload, false, watchdog);
            requireEqual("the checksum of " + name, expected.checksum(), actual.checksum());
            requireEqual("the number of reachable objects after " + name, reachable(expected), reachable(actual));
        });
    }

    static void checkRaces(Candidate candidate, HeapWatch watchdog) {
        int mutators = Math.min(MUTATORS, candidate.type().maxMutators());
        for (long seed = 1; seed <= 2; seed++) {
            Workload churn = Workloads.resolve("churn", SMALL_CHURN, mutators, seed);
            RunResult result = run(candidate, churn, true, watchdog);
            requireEqual("the number of operations done", churn.operations(), result.operations());
        }
    }

    private static RunResult run(Candidate candidate, Workload workload, boolean verify, HeapWatch watchdog) {
        return candidate.run(workload, Candidate.tightBytes(workload.demand()), verify, watchdog);
    }

    private static long reachable(RunResult result) {
        Survivors survivors = Objects.requireNonNull(result.survivors());
        return survivors.liveObjects() - survivors.unreachableObjects();
    }
}
