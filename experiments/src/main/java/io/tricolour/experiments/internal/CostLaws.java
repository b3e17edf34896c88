package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.internal.machine.CountingMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the accesses of one collection depend on, varying one thing at a time. */
final class CostLaws {
    static final String DEAD = "dead objects";
    static final String LIVE = "live objects";
    static final String SIZE = "size of the live objects";

    /** What a collector's work is said to grow with. */
    record Law(String collector, Set<String> growsWith) {}

    private static final List<Law> LAWS = List.of(
            new Law("mark-sweep", Set.of(DEAD, LIVE)),
            new Law("baker-lists", Set.of(LIVE)),
            new Law("cheney", Set.of(LIVE, SIZE)),
            new Law("mark-compact", Set.of(DEAD, LIVE, SIZE)));

    static final Experiment EXPERIMENT = new Experiment(
            "cost-laws",
            "The work of mark-sweep grows with the heap, that of baker-lists with the reached objects, copying's with the reached bytes, and compaction's with both the heap and the reached bytes.",
            "Counted at the memory, each dead object more, each live one and each word of the live ones adds one access or more to a collection where its law names that, and under a hundredth where it does not.",
            findings -> measure(findings, LAWS));

    private static final int OBJECTS = 4000;
    private static final int HEAP_WORDS = 1 << 20;
    private static final int LARGEST_FACTOR = 8;
    private static final String MERGED = "dead objects, then merged";
    // With the links of baker-lists, and rounded. A heap of just so many has no other room for a large object.
    private static final int LISTED_CELL_WORDS = 6;

    private static final Map<String, String> UNITS =
            Map.of(DEAD, "a dead object", LIVE, "a live one", SIZE, "a word of the live");

    private record Cost(long accesses, long reported) {}

    private CostLaws() {}

    static void measure(Findings findings, List<Law> laws) {
        findings.column("collector", "Collector")
                .column("varied", "Varied")
                .column("factor", "Factor")
                .column("work", "Accesses (words)")
                .column("reported", "Reported work (words)");
        laws.forEach(law -> law(findings, law.collector(), law.growsWith()));
        for (String varied : List.of(DEAD, LIVE, SIZE)) {
            findings.chart("line", "Varying the " + varied, "factor", "Accesses of one collection (words)")
                    .series("work")
                    .groupBy("collector")
                    .where("varied", varied);
        }
    }

    private static void law(Findings findings, String collector, Set<String> growsWith) {
        boolean holds = true;
        List<String> slopes = new ArrayList<>();
        for (String varied : List.of(DEAD, LIVE, SIZE)) {
            double slope = slope(findings, collector, varied);
            holds &= growsWith.contains(varied) ? slope >= 1 : slope < 0.01;
            slopes.add(say("%.1f for %s", slope, Objects.requireNonNull(UNITS.get(varied))));
        }
        String deferred = collector.equals("baker-lists")
                ? say(
                        " An allocation that has to merge the dead adds %.1f for each.",
                        slope(findings, collector, MERGED))
                : "";
        findings.judge(
                holds,
                say("%s: %s.%s", collector, String.join(", ", slopes), deferred),
                "The accesses of " + collector + " depend on other things than its law names.");
    }

    /** The accesses for each object or word that is added. */
    private static double slope(Findings findings, String collector, String varied) {
        long first = 0;
        long last = 0;
        for (int factor = 1; factor <= LARGEST_FACTOR; factor *= 2) {
            Cost cost = cost(collector, varied, factor);
            last = cost.accesses();
            first = factor == 1 ? last : first;
            findings.row(collector, varied, factor, last, cost.reported());
        }
        return (double) (last - first) / (LARGEST_FACTOR - 1) / OBJECTS / (varied.equals(SIZE) ? Lab.CELL_WORDS : 1);
    }

    private static Cost cost(String collector, String varied, int factor) {
        boolean merged = varied.equals(MERGED);
        int dead = OBJECTS * (merged || varied.equals(DEAD) ? factor : 1);
        int live = OBJECTS * (varied.equals(LIVE) ? factor : 1);
        long words = merged ? (long) LISTED_CELL_WORDS * (dead + live) : HEAP_WORDS;
        try (Lab lab = new Lab(Lab.heap(collector, words), CountingMemory::new)) {
            CountingMemory counting = (CountingMemory) lab.memory();
            // The dead come first, so that compaction has to move every survivor.
            lab.garbage(dead);
            lab.extendList(0, live, Lab.CELL_WORDS * (varied.equals(SIZE) ? factor : 1) - 3);
            long reportedBefore = lab.heap.statistics().work();
            long before = counting.accesses();
            lab.heap.collect();
            int zeroed = merged ? LISTED_CELL_WORDS * dead - 2 : 0;
            if (merged) {
                lab.mutator.allocate(1, 0, zeroed);
            }
            long accesses = counting.accesses() - before - zeroed;
            return new Cost(accesses, lab.heap.statistics().work() - reportedBefore);
        }
    }
}
