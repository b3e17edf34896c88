package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.result.Comparison;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.stress.workload.Workload;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plans the runs of a comparison, and judges them together. */
public final class Comparisons {
    private Comparisons() {}

    /** All are checked before the first one runs. */
    public static List<Plan> plan(List<String> collectors, List<Long> heaps, Work work) {
        if (collectors.isEmpty()) {
            throw new BadInputException("--collectors needs at least one name");
        }
        work.requireRereadable("compare");
        Workload workload = work.resolve();
        List<Plan> plans = new ArrayList<>();
        for (long heap : heaps) {
            collectors.forEach(collector -> plans.add(plan(collector, heap, workload, work)));
        }
        if (heaps.isEmpty()) {
            List<Plan> chosen = collectors.stream()
                    .map(name -> plan(name, null, workload, work))
                    .toList();
            // A collector that never collects needs room for everything, in which the others would have nothing to do.
            long common = chosen.stream()
                    .filter(Plan::collects)
                    .mapToLong(plan -> plan.setup().heapBytes())
                    .max()
                    .orElse(0);
            for (int i = 0; i < chosen.size(); i++) {
                plans.add(plan(
                        collectors.get(i),
                        Math.max(common, chosen.get(i).setup().heapBytes()),
                        workload,
                        work));
            }
        }
        return plans;
    }

    private static Plan plan(String collector, @Nullable Long heapBytes, Workload workload, Work work) {
        String[] parts = collector.strip().split(":", -1);
        Map<String, String> options = new LinkedHashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] option = parts[i].split("=", 2);
            if (option.length < 2) {
                throw new BadInputException("--collectors takes NAME or NAME:KEY=VALUE, not '" + collector + "'");
            }
            options.put(option[0], option[1]);
        }
        return Plan.of(parts[0], null, options, heapBytes, workload, work);
    }

    /** One mutator must read the same under every collector. */
    public static Judged judge(List<RunResult> runs, int planned, List<String> command) {
        List<String> warnings = new ArrayList<>();
        Set<Integer> exits = new HashSet<>();
        Map<String, Set<String>> collectorsByChecksum = new LinkedHashMap<>();
        for (RunResult run : runs) {
            exits.add(run.exitCode());
            String checksum = run.outcome().checksum();
            if (checksum != null && run.setup().mutators() == 1) {
                collectorsByChecksum
                        .computeIfAbsent(checksum, key -> new LinkedHashSet<>())
                        .add(run.setup().collectorLabel());
            }
        }
        if (collectorsByChecksum.size() > 1) {
            exits.add(Verdict.VIOLATED.exitCode());
            warnings.add("forbidden-outcome: the checksums differ, so the workload or a collector is at fault: "
                    + collectorsByChecksum.entrySet().stream()
                            .map(entry -> entry.getKey() + " under " + String.join(", ", entry.getValue()))
                            .collect(Collectors.joining("; ")));
        }
        if (runs.size() < planned) {
            exits.add(Verdict.INTERRUPTED.exitCode());
            warnings.add("interrupted after " + runs.size() + " of " + planned + (planned == 1 ? " run" : " runs"));
        }
        return new Judged(
                new Comparison(RunResult.SCHEMA, runs, warnings, Provenance.here(command)),
                exits.stream().filter(exit -> exit > 0).min(Integer::compare).orElse(0));
    }

    /** The exit code is the gravest of any run, which is the least above 0. */
    public record Judged(Comparison comparison, int exitCode) {}
}
