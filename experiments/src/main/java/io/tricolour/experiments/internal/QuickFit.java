package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.internal.collectors.space.Counters;
import java.util.List;

/** Where Quick Fit finds room, on the built-in workloads. */
final class QuickFit {
    static final Experiment EXPERIMENT = new Experiment(
            "quick-fit",
            "Quick Fit meets about 80% of requests from its quick lists, and 96% from those or the tail.",
            "On each built-in workload, 70% to 90% come from the quick lists, and 93% or more from those or the tail, whether mark-sweep or refcount does the freeing.",
            QuickFit::measure);

    private static final long HEAP_BYTES = 8 << 20;

    private QuickFit() {}

    private static void measure(Findings findings) {
        findings.column("freeing", "Freed by")
                .column("workload", "Workload")
                .column("quick", "Quick lists (%)")
                .column("tail", "Tail (%)")
                .column("misc", "Misc list (%)");
        measure(findings, "sweeping", "mark-sweep allocator=quick-fit");
        measure(findings, "counting", "refcount cycles=trace");
    }

    private static void measure(Findings findings, String freeing, String collector) {
        for (String workload : List.of(
                "gcbench depth=14 array=31250", "splay nodes=1000 operations=20000", "churn operations=1000000")) {
            HeapStatistics end = Lab.run(workload, collector, HEAP_BYTES);
            double quick = percent(end, Counters.QUICK_LIST_HITS);
            double tail = percent(end, Counters.TAIL_HITS);
            findings.row()
                    .put("freeing", freeing)
                    .put("workload", Lab.name(workload))
                    .put("quick", quick)
                    .put("tail", tail)
                    .put("misc", percent(end, Counters.MISC_LIST_HITS));
            findings.judge(
                    quick >= 70 && quick <= 90 && quick + tail >= 93,
                    say("%s, freed by %s: %.1f%% and %.1f%%.", Lab.name(workload), freeing, quick, quick + tail),
                    reason(end));
        }
        findings.chart("bar", "Freed by " + freeing, "workload", "Requests (%)")
                .series("quick")
                .series("tail")
                .series("misc")
                .where("freeing", freeing);
    }

    private static String reason(HeapStatistics end) {
        return 2 * end.counters().getOrDefault(Counters.OBJECTS_FREED, 0L) > end.allocatedObjects()
                ? "When each cell goes straight back to its list, the tail serves only the heap's growth, so the share of the quick lists rises with the length of the run."
                : "Where a sweep does most of the freeing, as it does for garbage in cycles, it merges neighbours into chunks too large for a quick list.";
    }

    private static double percent(HeapStatistics end, String counter) {
        return ratio(100.0 * Lab.counter(end, counter), (double) end.allocatedObjects());
    }
}
