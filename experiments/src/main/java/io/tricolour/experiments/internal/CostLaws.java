package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the work of one collection depends on, varying one thing at a time. */
final class CostLaws {
    static final Experiment EXPERIMENT = new Experiment(
            "cost-laws",
            "The work of mark-sweep grows with the heap, that of baker-lists with the reached objects, copying's with the reached bytes, and compaction's with both the heap and the reached bytes.",
            "Eight times the dead objects, or eight times the size of the live ones, adds half or more to a collection's work where its law names that, and under a tenth where it does not. Eight times the live objects adds half or more to all four.",
            CostLaws::measure);

    private static final int OBJECTS = 4000;
    private static final int HEAP_WORDS = 1 << 20;
    private static final String DEAD = "dead objects";
    private static final String LIVE = "live objects";
    private static final String SIZE = "size of the live objects";

    private CostLaws() {}

    private static void measure(Findings findings) {
        findings.column("collector", "Collector")
                .column("varied", "Varied")
                .column("factor", "Factor")
                .column("work", "Work (words)");
        law(findings, "mark-sweep", Set.of(DEAD, LIVE));
        law(findings, "baker-lists", Set.of(LIVE));
        law(findings, "cheney", Set.of(LIVE, SIZE));
        law(findings, "mark-compact", Set.of(DEAD, LIVE, SIZE));
        for (String varied : List.of(DEAD, LIVE, SIZE)) {
            findings.chart("line", "Varying the " + varied, "factor", "Work of one collection (words)")
                    .series("work")
                    .groupBy("collector")
                    .where("varied", varied);
        }
    }

    private static void law(Findings findings, String collector, Set<String> growsWith) {
        boolean holds = true;
        List<String> growths = new ArrayList<>();
        for (String varied : List.of(DEAD, LIVE, SIZE)) {
            long first = 0;
            long last = 0;
            for (int factor = 1; factor <= 8; factor *= 2) {
                last = work(collector, varied, factor);
                first = factor == 1 ? last : first;
                findings.row()
                        .put("collector", collector)
                        .put("varied", varied)
                        .put("factor", factor)
                        .put("work", last);
            }
            double growth = (double) last / first;
            holds &= growsWith.contains(varied) ? growth >= 1.5 : growth < 1.1;
            growths.add(say("%.2f times with the %s", growth, varied));
        }
        findings.judge(
                holds,
                collector + " grows " + String.join(", ", growths) + ".",
                "The terms of " + collector + "'s law have other weights here.");
    }

    private static long work(String collector, String varied, int factor) {
        try (Lab lab = new Lab(Lab.heap(collector, HEAP_WORDS))) {
            // The dead come first, so that compaction has to move every survivor.
            lab.garbage((long) OBJECTS * (varied.equals(DEAD) ? factor : 1));
            lab.extendList(
                    0,
                    OBJECTS * (varied.equals(LIVE) ? factor : 1),
                    Lab.CELL_WORDS * (varied.equals(SIZE) ? factor : 1) - 3);
            long before = lab.heap.statistics().work();
            lab.heap.collect();
            return lab.heap.statistics().work() - before;
        }
    }
}
