package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.internal.collectors.space.Counters;
import java.util.List;

/** Words copied with and without a notion of age, in heaps of one size. */
final class Generations {
    static final Experiment EXPERIMENT = new Experiment(
            "generations",
            "Most objects die young, so a nursery copies less than semispaces do. A static area saves copying the long-lived again.",
            "On each built-in workload, in the same heap, generational copies fewer words than cheney, and so does cheney with immortal-after=2.",
            Generations::measure);

    private static final long HEAP_BYTES = 12 << 20;

    private Generations() {}

    private static void measure(Findings findings) {
        findings.column("workload", "Workload")
                .column("allocated", "Words allocated")
                .column("promoted", "Tenured (%)")
                .column("cheney", "cheney")
                .column("generational", "generational")
                .column("staticArea", "cheney, static area");
        for (String workload : List.of(
                "gcbench depth=15 array=62500", "splay nodes=1000 operations=20000", "churn operations=2000000")) {
            String name = Lab.name(workload);
            HeapStatistics young = Lab.run(workload, "generational", HEAP_BYTES);
            long allocated = young.allocatedBytes() / Long.BYTES;
            double promoted = ratio(100.0 * Lab.counter(young, Counters.WORDS_PROMOTED), (double) allocated);
            long plain = copied(Lab.run(workload, "cheney", HEAP_BYTES));
            long withArea = copied(Lab.run(workload, "cheney immortal-after=2", HEAP_BYTES));
            findings.row()
                    .put("workload", name)
                    .put("allocated", allocated)
                    .put("promoted", promoted)
                    .put("cheney", plain)
                    .put("generational", copied(young))
                    .put("staticArea", withArea);
            findings.judge(
                    copied(young) < plain,
                    say("%s: the nursery copies %.2f times as much.", name, (double) copied(young) / plain),
                    promoted > 50
                            ? say(
                                    "On %s most objects do not die young: %.0f%% of the words are tenured.",
                                    name, promoted)
                            : "On " + name
                                    + " most do die young, but the live ones are replaced all the time. Each collection copies about as much, and a nursery fills more often than a semispace.");
            findings.judge(
                    withArea < plain,
                    say("%s: with a static area it is %.2f times.", name, (double) withArea / plain),
                    "Where nothing lives for good, a static area only takes room from the semispaces, which then fill more often.");
        }
        findings.chart("bar", "Copying", "workload", "Words copied")
                .series("cheney")
                .series("generational")
                .series("staticArea");
    }

    private static long copied(HeapStatistics end) {
        return Lab.counter(end, HeapStatistics.WORDS_COPIED);
    }
}
