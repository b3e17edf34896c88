package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.HeapStatistics;

/** Where Quick Fit finds room, on the built-in workloads. */
final class QuickFit {
    static final Experiment EXPERIMENT = new Experiment(
            "quick-fit",
            "Quick Fit meets about 80% of requests from its quick lists, and 96% from those or the tail.",
            "On gcbench, splay, churn and ring-buffer, at least 70% come from the quick lists, and at least 93% from those or the tail, whether mark-sweep or refcount does the freeing.",
            findings -> measure(
                    findings,
                    "gcbench depth=15 array=62500",
                    "splay nodes=1000 operations=20000",
                    "churn operations=1000000",
                    "ring-buffer window=2000 messages=50000"));

    private static final long HEAP_BYTES = 8 << 20;
    private static final int LARGEST_QUICK_BYTES = 256;

    private QuickFit() {}

    static void measure(Findings findings, String... workloads) {
        findings.column("freeing", "Freed by")
                .column("workload", "Workload")
                .column("quick", "Quick lists (%)")
                .column("tail", "Tail (%)")
                .column("misc", "Misc list (%)")
                .column("collections", "Collections")
                .column("merges", "Merges");
        freeBy(findings, "sweeping", "mark-sweep allocator=quick-fit", workloads);
        freeBy(findings, "counting", "refcount cycles=trace", workloads);
    }

    private static void freeBy(Findings findings, String freeing, String collector, String... workloads) {
        for (String workload : workloads) {
            HeapStatistics end = Lab.run(workload, collector, HEAP_BYTES);
            double quick = percent(end, Counters.QUICK_LIST_HITS);
            double tail = percent(end, Counters.TAIL_HITS);
            findings.row(
                    freeing,
                    Lab.name(workload),
                    quick,
                    tail,
                    percent(end, Counters.MISC_LIST_HITS),
                    end.collections(),
                    Lab.counter(end, Counters.MERGES));
            findings.judge(
                    quick >= 70 && quick + tail >= 93,
                    say("%s, freed by %s: %.1f%% and %.1f%%.", Lab.name(workload), freeing, quick, quick + tail),
                    reason(Lab.name(workload), end));
        }
        findings.chart("bar", "Freed by " + freeing, "workload", "Requests (%)")
                .series("quick", "tail", "misc")
                .where("freeing", freeing);
    }

    private static String reason(String workload, HeapStatistics end) {
        long meanBytes = end.allocatedBytes() / end.allocatedObjects();
        if (meanBytes > LARGEST_QUICK_BYTES) {
            return say(
                    "The objects of %s have %,d bytes on average, and the largest quick list is for %d.",
                    workload, meanBytes, LARGEST_QUICK_BYTES);
        }
        return Lab.counter(end, Counters.MERGES) > 0
                ? "On " + workload
                        + " requests fail while much room lies in cells of other sizes, and each merge empties the quick lists."
                : "The tail serves every request until the heap is first full, which is much of this run of " + workload
                        + ".";
    }

    private static double percent(HeapStatistics end, String counter) {
        return ratio(100.0 * Lab.counter(end, counter), (double) end.allocatedObjects());
    }
}
