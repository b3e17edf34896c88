package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** A program that keeps to a few paths of a large tree while a cycle moves it, and to the same or others afterwards. */
final class Regrouping {
    static final Experiment EXPERIMENT = new Experiment(
            "regrouping",
            "A read barrier places objects in the order of their use, which beats any order worked out from the graph.",
            "The program walks 300 paths during the cycle, and 300 afterwards: the same, partly shared, or fresh ones. Each time it faults less under baker than under every order of cheney. That is at pace 0, where the barrier alone moves the paths; the default pace is shown too.",
            findings -> measure(findings, "baker thread=false pace=0 trigger=50"));

    private static final int HEAP_WORDS = 2 << 20;
    private static final int FRAMES = 48;
    private static final int DEPTH = 15;
    private static final int PATHS = 300;
    private static final int WALKS = 10;

    /** The later paths, of which so many in a hundred were walked during the cycle. */
    private record Paths(String key, String heading, int shared) {}

    private static final List<Paths> LATER = List.of(
            new Paths("faults", "Same paths", 100),
            new Paths("shared75", "75% shared", 75),
            new Paths("shared50", "50% shared", 50),
            new Paths("shared25", "25% shared", 25),
            new Paths("fresh", "Fresh paths", 0));

    private Regrouping() {}

    /** The collector's trigger has to leave room for the walk, or the mutator would have to scan everything first. */
    static void measure(Findings findings, String collector) {
        findings.column("placement", "Placed by");
        LATER.forEach(paths -> findings.column(paths.key(), paths.heading()));
        List<ObjectNode> statics = new ArrayList<>();
        for (String order : List.of("breadth-first", "depth-first", "hierarchical")) {
            statics.add(faults(findings, order, "cheney order=" + order));
        }
        ObjectNode byUse = faults(findings, "baker's barrier", collector);
        faults(findings, "barrier and scan", "baker thread=false trigger=50");
        String wins = LATER.stream()
                .filter(paths -> byUse.path(paths.key()).asLong() < fewest(statics, paths))
                .map(paths -> paths.shared() + "%")
                .collect(Collectors.joining(", "));
        for (Paths paths : LATER) {
            long faults = byUse.path(paths.key()).asLong();
            findings.judge(
                    faults < fewest(statics, paths),
                    say(
                            "%s: %,d faults under baker, and %,d under the best static order.",
                            paths.heading(), faults, fewest(statics, paths)),
                    "The barrier packs only what was used during the cycle, and leaves the rest to the scan, whose order knows no more of the program than a static one. The claim holds "
                            + (wins.isEmpty()
                                    ? "at no share of the paths."
                                    : "where the share of old paths is " + wins + "."));
        }
        findings.chart("bar", "Walking the tree after the cycle", "placement", "Page faults")
                .series("faults", "shared50", "fresh");
    }

    private static long fewest(List<ObjectNode> rows, Paths paths) {
        return rows.stream()
                .mapToLong(row -> row.path(paths.key()).asLong())
                .min()
                .orElseThrow();
    }

    private static ObjectNode faults(Findings findings, String label, String collector) {
        int[] trained = new Random(1).ints(PATHS).toArray();
        int[] fresh = new Random(2).ints(PATHS).toArray();
        try (Lab lab = new Lab(Lab.heap(collector, HEAP_WORDS), FRAMES, false)) {
            lab.tree(0, DEPTH);
            while (lab.heap.statistics().phase().equals("idle")
                    && lab.heap.statistics().collections() == 0) {
                lab.garbage(64);
            }
            for (int path : trained) {
                lab.descend(0, path);
                lab.garbage(DEPTH);
            }
            // Ends the cycle in progress, and begins no other.
            lab.heap.census();
            ObjectNode row = findings.row(label);
            for (Paths paths : LATER) {
                row.put(paths.key(), lab.faultsDuring(() -> {
                    for (int walk = 0; walk < WALKS * PATHS; walk++) {
                        lab.descend(0, (walk % 4 * 25 < paths.shared() ? trained : fresh)[walk % PATHS]);
                    }
                }));
            }
            return row;
        }
    }
}
