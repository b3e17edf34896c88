package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.collectors.space.Counters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What the order of copying does to the page faults of the program afterwards. */
final class CopyOrder {
    static final Experiment EXPERIMENT = new Experiment(
            "copy-order",
            "Breadth-first copying scatters parents and children over pages, and the other orders keep them together. Moon's order scans about 30% again, Wilson's nothing. A hash table is better copied in order of creation than of buckets.",
            "Random descents of a tree fault less after each other order than after breadth-first. Moon scans 20% to 40% of the fields twice, and hierarchical none. Reading a table's entries as they were made faults less if they were copied in that order.",
            CopyOrder::measure);

    private static final int HEAP_WORDS = 1 << 20;
    private static final int FRAMES = 32;
    private static final int DEPTH = 15;
    private static final int DESCENTS = 5000;
    private static final int ENTRIES = 4096;
    private static final int CELLS_OF_AN_ENTRY = 8;

    private CopyOrder() {}

    private static void measure(Findings findings) {
        findings.column("structure", "Structure")
                .column("order", "Order")
                .column("faults", "Page faults")
                .column("rescanned", "Fields scanned twice (%)");
        long breadthFirst = tree(findings, "breadth-first").path("faults").asLong();
        long worst = 0;
        Map<String, Double> rescanned = new HashMap<>();
        for (String order : List.of("depth-first", "stackless", "moon", "hierarchical")) {
            ObjectNode row = tree(findings, order);
            worst = Math.max(worst, row.path("faults").asLong());
            rescanned.put(order, row.path("rescanned").asDouble(Double.NaN));
        }
        findings.judge(
                worst < breadthFirst,
                say("Breadth-first leads to %,d faults, and the worst of the others to %,d.", breadthFirst, worst),
                "A descent leaves its page about as often in either layout.");
        double moon = rescanned.getOrDefault("moon", Double.NaN);
        double wilson = rescanned.getOrDefault("hierarchical", Double.NaN);
        findings.judge(
                moon >= 20 && moon <= 40,
                say("Moon scans %.1f%% twice.", moon),
                "Moon's figure is for a Lisp heap. His second scan repeats whatever the first got through before its page filled, and that share depends on the shape of the graph.");
        findings.judge(wilson == 0, say("Hierarchical scans %.1f%% twice.", wilson), "A page's scan pointer was lost.");
        long byBucket = table(findings, "buckets", false);
        long byCreation = table(findings, "creation", true);
        findings.judge(
                byCreation < byBucket,
                say("The table faults %,d times in bucket order and %,d in creation order.", byBucket, byCreation),
                "The entries fit in memory in either order.");
        findings.chart("bar", "Random descents of a tree", "order", "Page faults")
                .series("faults")
                .where("structure", "tree");
        findings.chart("bar", "A hash table, read in order of creation", "order", "Page faults")
                .series("faults")
                .where("structure", "hash table");
    }

    private static ObjectNode tree(Findings findings, String order) {
        try (Lab lab = new Lab(Lab.heap("cheney order=" + order, HEAP_WORDS), FRAMES, false)) {
            lab.tree(0, DEPTH);
            lab.heap.collect();
            long faults = lab.faultsDuring(() -> new Random(1).ints(DESCENTS).forEach(path -> lab.descend(0, path)));
            ObjectNode row =
                    findings.row().put("structure", "tree").put("order", order).put("faults", faults);
            Long again = lab.heap.statistics().counters().get(Counters.WORDS_RESCANNED);
            return again == null
                    ? row
                    : row.put(
                            "rescanned", ratio(100.0 * again, (double) (lab.counter(Counters.WORDS_SCANNED) - again)));
        }
    }

    /** Slot 0, which the collector reaches first, may list the entries of the table in slot 1 as they were made. */
    private static long table(Findings findings, String label, boolean listed) {
        List<Integer> buckets = new ArrayList<>();
        for (int bucket = 0; bucket < ENTRIES; bucket++) {
            buckets.add(bucket);
        }
        Collections.shuffle(buckets, new Random(1));
        try (Lab lab = new Lab(Lab.heap("cheney order=stackless", HEAP_WORDS), FRAMES, false)) {
            lab.mutator.allocate(0, ENTRIES, 0);
            lab.mutator.allocate(1, ENTRIES, 0);
            for (int entry = 0; entry < ENTRIES; entry++) {
                lab.extendList(2, CELLS_OF_AN_ENTRY, 1);
                lab.mutator.store(0, entry, listed ? 2 : Mutator.NULL);
                lab.mutator.store(1, buckets.get(entry), 2);
                lab.mutator.move(2, Mutator.NULL);
            }
            lab.heap.collect();
            long faults = lab.faultsDuring(() -> buckets.forEach(bucket -> {
                lab.mutator.load(2, 1, bucket);
                lab.descend(2, 0);
            }));
            findings.row().put("structure", "hash table").put("order", label).put("faults", faults);
            return faults;
        }
    }
}
