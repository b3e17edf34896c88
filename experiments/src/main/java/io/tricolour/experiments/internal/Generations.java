package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.HeapStatistics;
import io.tricolour.experiments.internal.CopiedGarbage.Result;
import java.util.List;

/** Words copied with and without a notion of age: with equal room to allocate in, and in heaps of one size. */
final class Generations {
    static final Experiment EXPERIMENT = new Experiment(
            "generations",
            "Most objects die young, so a nursery copies less than semispaces do. A static area saves copying the long-lived again.",
            "On gcbench, splay, churn and ring-buffer, generational copies at least a tenth less than cheney when its nursery is as large as cheney's semispace. So does cheney with a static area beside semispaces of that size. The same three in heaps of one size are shown too.",
            findings -> measure(
                    findings,
                    "gcbench depth=15 array=62500",
                    "splay nodes=1000 operations=20000",
                    "churn operations=2000000",
                    "ring-buffer window=2000 messages=50000"));

    private static final long SEMISPACE_BYTES = 6 << 20;
    private static final double ENOUGH = 0.9;

    private Generations() {}

    static void measure(Findings findings, String... workloads) {
        findings.column("workload", "Workload")
                .column("sizes", "Equal")
                .column("allocated", "Words allocated")
                .column("promoted", "Tenured (%)")
                .column("cheney", "cheney")
                .column("generational", "generational")
                .column("retained", "Dead in its minors (%)")
                .column("staticArea", "Static area")
                .column("staticRetained", "Dead in its minors (%)");
        for (String workload : workloads) {
            String name = Lab.name(workload);
            long plain = Lab.counter(Lab.run(workload, "cheney", 2 * SEMISPACE_BYTES), HeapStatistics.WORDS_COPIED);
            Result young = CopiedGarbage.of(workload, "generational nursery=" + SEMISPACE_BYTES, 4 * SEMISPACE_BYTES);
            Result withArea = CopiedGarbage.of(
                    workload, "cheney immortal-after=2 static-area=" + SEMISPACE_BYTES, 3 * SEMISPACE_BYTES);
            row(findings, name, "nursery", plain, young, withArea);
            row(
                    findings,
                    name,
                    "heap",
                    plain,
                    CopiedGarbage.of(workload, "generational", 2 * SEMISPACE_BYTES),
                    CopiedGarbage.of(workload, "cheney immortal-after=2", 2 * SEMISPACE_BYTES));
            judge(findings, name, "a nursery", plain, young);
            judge(findings, name, "a static area", plain, withArea);
        }
        for (String sizes : List.of("nursery", "heap")) {
            findings.chart("bar", "Copying, with the " + sizes + " of equal size", "workload", "Words copied")
                    .series("cheney", "generational", "staticArea")
                    .where("sizes", sizes);
        }
    }

    private static void row(Findings findings, String name, String sizes, long plain, Result young, Result withArea) {
        long allocated = young.end().allocatedBytes() / Long.BYTES;
        findings.row(
                name,
                sizes,
                allocated,
                ratio(100.0 * Lab.counter(young.end(), Counters.WORDS_PROMOTED), (double) allocated),
                plain,
                young.copied(),
                young.deadPercent(),
                withArea.copied(),
                withArea.deadPercent());
    }

    private static void judge(Findings findings, String name, String means, long plain, Result aged) {
        double times = (double) aged.copied() / plain;
        double live = (double) (aged.minorWords() - aged.deadWords()) / plain;
        String kept = aged.deadPercent() < 1
                ? ""
                : say(
                        "On %s with %s, %.0f%% of what minor collections copy is garbage that dead old objects keep alive. That makes %.2f of the %.2f, full collections %.2f, and live objects %.2f. ",
                        name,
                        means,
                        aged.deadPercent(),
                        (double) aged.deadWords() / plain,
                        times,
                        (double) (aged.copied() - aged.minorWords()) / plain,
                        live);
        String lifetimes = live <= ENOUGH
                ? ""
                : "On " + name + " few objects outlive two collections, so tenuring has little to save.";
        findings.judge(
                times <= ENOUGH,
                say("%s: with %s it copies %.2f times as much.", name, means, times),
                (kept + lifetimes).strip());
    }
}
