package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.result.Comparison;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.stress.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Plans the runs of a comparison, and judges them together. */
public final class Comparisons {
    private Comparisons() {}

    /** All are checked before the first one runs, and before the least heap is sought. */
    public static List<Plan> plan(List<String> collectors, List<HeapSize> heaps, Work work, IOSupplier<Long> least)
            throws IOException {
        if (collectors.isEmpty()) {
            throw new BadInputException("--collectors needs at least one name");
        }
        work.requireRereadable("compare");
        Workload workload = work.resolve();
        Function<@Nullable Long, List<Plan>> inHeap = bytes -> collectors.stream()
                .map(name -> plan(name, bytes, workload, work))
                .toList();
        if (heaps.isEmpty()) {
            return inCommonHeap(inHeap.apply(null));
        }
        Map<HeapSize, List<Plan>> byHeap = new HashMap<>();
        heaps.stream()
                .filter(heap -> heap.multiple() == null)
                .forEach(heap -> byHeap.put(heap, inHeap.apply(heap.bytes())));
        List<HeapSize> multiples = heaps.stream()
                .filter(heap -> heap.multiple() != null)
                .distinct()
                .toList();
        if (!multiples.isEmpty()) {
            List<Plan> usual = inHeap.apply(null);
            long leastBytes = least.get();
            for (HeapSize heap : multiples) {
                // A collector that never collects has one heap, and so one run.
                byHeap.put(
                        heap,
                        usual.stream()
                                .filter(plan -> plan.collects() || heap.equals(multiples.get(0)))
                                .map(plan -> plan.atMultiple(Objects.requireNonNull(heap.multiple()), leastBytes))
                                .toList());
            }
        }
        return heaps.stream()
                .flatMap(heap -> Objects.requireNonNull(byHeap.get(heap)).stream())
                .toList();
    }

    /** A collector that never collects needs room for everything, in which the others would have nothing to do. */
    private static List<Plan> inCommonHeap(List<Plan> chosen) {
        long common = chosen.stream()
                .filter(Plan::collects)
                .mapToLong(plan -> plan.setup().heapBytes())
                .max()
                .orElse(0);
        return chosen.stream()
                .map(plan -> Plan.of(
                        plan.setup().collector(),
                        null,
                        plan.setup().options(),
                        Math.max(common, plan.setup().heapBytes()),
                        plan.workload(),
                        plan.work()))
                .toList();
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
    public static Judged judge(List<RunResult> ran, int planned, @Nullable Baseline baseline, List<String> command) {
        List<RunResult> runs = LowerBoundOverhead.addTo(baseline == null ? ran : baseline.hold(ran, planned));
        List<String> warnings = new ArrayList<>();
        Set<Integer> exits = new HashSet<>();
        Map<String, Set<String>> collectorsByChecksum = new LinkedHashMap<>();
        for (RunResult run : runs) {
            if (!run.leavesAGap()) {
                exits.add(run.exitCode());
            } else if (run.baseline() != null) {
                exits.add(Verdict.REGRESSED.exitCode());
            }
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
        if (runs.size() == planned && exits.isEmpty()) {
            exits.add(Verdict.INCONCLUSIVE.exitCode());
            warnings.add("nothing was measured: no collector fits in any of these heaps");
        } else if (baseline != null
                && exits.equals(Set.of(0))
                && runs.stream().allMatch(run -> run.baseline() == null)) {
            exits.add(Verdict.INCONCLUSIVE.exitCode());
            warnings.add("nothing was compared: none of these runs fitted in the baseline");
        }
        Long least = runs.stream()
                .map(run -> run.space().leastHeapBytes())
                .filter(Objects::nonNull)
                .findAny()
                .orElse(null);
        return new Judged(
                new Comparison(RunResult.SCHEMA, least, runs, warnings, Provenance.here(command)),
                exits.stream().filter(exit -> exit > 0).min(Integer::compare).orElse(0));
    }

    /** The exit code is the gravest of any run, which is the least above 0. */
    public record Judged(Comparison comparison, int exitCode) {}
}
