package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import java.util.List;
import java.util.Random;

/** A program that keeps to a few paths of a large tree, after one cycle has moved the tree. */
final class Regrouping {
    static final Experiment EXPERIMENT = new Experiment(
            "regrouping",
            "A read barrier places objects in the order of their use, which beats any order worked out from the graph.",
            "If the program walks its 300 paths during the cycle, walking them again faults less under baker than under each order of cheney. That is at pace 0, where the barrier alone moves them; the default pace is shown too, but not judged.",
            Regrouping::measure);

    private static final int HEAP_WORDS = 2 << 20;
    private static final int FRAMES = 48;
    private static final int DEPTH = 15;
    private static final int PATHS = 300;
    private static final int WALKS = 10;

    private Regrouping() {}

    private static void measure(Findings findings) {
        findings.column("placement", "Placed by").column("faults", "Page faults");
        long bestStatic = Long.MAX_VALUE;
        for (String order : List.of("breadth-first", "depth-first", "hierarchical")) {
            bestStatic = Math.min(bestStatic, faults(findings, order, "cheney order=" + order));
        }
        // The trigger leaves room for the walk. In a full heap the mutator would have to scan everything first.
        long byUse = faults(findings, "baker's barrier", "baker thread=false pace=0 trigger=50");
        faults(findings, "barrier and scan", "baker thread=false trigger=50");
        findings.judge(
                byUse < bestStatic,
                say("baker leads to %,d faults, and the best static order to %,d.", byUse, bestStatic),
                "The paths in use do not fit in memory even when they are packed together.");
        findings.chart("bar", "Walking the same paths again", "placement", "Page faults")
                .series("faults");
    }

    private static long faults(Findings findings, String label, String collector) {
        int[] paths = new Random(1).ints(PATHS).toArray();
        try (Lab lab = new Lab(Lab.heap(collector, HEAP_WORDS), FRAMES, false)) {
            lab.tree(0, DEPTH);
            while (lab.heap.statistics().phase().equals("idle")
                    && lab.heap.statistics().collections() == 0) {
                lab.garbage(64);
            }
            for (int path : paths) {
                lab.descend(0, path);
                lab.garbage(DEPTH);
            }
            // Ends the cycle in progress, and begins no other.
            lab.heap.census();
            long faults = lab.faultsDuring(() -> {
                for (int walk = 0; walk < WALKS * PATHS; walk++) {
                    lab.descend(0, paths[walk % PATHS]);
                }
            });
            findings.row().put("placement", label).put("faults", faults);
            return faults;
        }
    }
}
