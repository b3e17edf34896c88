package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.Mutator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What the order of copying does to the page faults of the program afterwards. */
final class CopyOrder {
    static final Experiment EXPERIMENT = new Experiment(
            "copy-order",
            "Breadth-first copying scatters parents and children over pages, and the other orders keep them together. Moon's order scans about 30% again, Wilson's nothing. A hash table is better copied in order of creation than of buckets.",
            "Random descents of a tree fault less after each other order than after breadth-first. Moon scans 20% to 40% of the fields twice, and hierarchical none. A table copied in order of creation faults at least a tenth less than in order of buckets: when it is read as it was made, when every other read is a random one, and when all are.",
            findings -> measure(findings, 32, order -> "cheney order=" + order));

    private static final int HEAP_WORDS = 1 << 20;
    private static final int DEPTH = 15;
    private static final int DESCENTS = 5000;
    private static final int ENTRIES = 4096;
    private static final int CELLS_OF_AN_ENTRY = 8;

    /** Reads of the table, of which so many in a hundred are of the entry that was made next. */
    private record Reads(String key, String manner, int inOrder) {}

    private static final List<Reads> READS = List.of(
            new Reads("faults", "as it was made", 100),
            new Reads("shared50", "half at random", 50),
            new Reads("fresh", "at random", 0));

    private CopyOrder() {}

    static void measure(Findings findings, int frames, UnaryOperator<String> copierForOrder) {
        findings.column("structure", "Structure")
                .column("order", "Order")
                .column("faults", "Page faults")
                .column("shared50", "Half the reads random")
                .column("fresh", "All reads random")
                .column("rescanned", "Fields scanned twice (%)");
        long breadthFirst = tree(findings, "breadth-first", copierForOrder, frames)
                .path("faults")
                .asLong();
        long worst = 0;
        Map<String, Double> rescanned = new HashMap<>();
        for (String order : List.of("depth-first", "stackless", "moon", "hierarchical")) {
            ObjectNode row = tree(findings, order, copierForOrder, frames);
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
                "Moon's second scan repeats whatever the first got through before its page filled, which in this tree is most of the fields. His figure was measured on other heaps.");
        findings.judge(wilson == 0, say("Hierarchical scans %.1f%% twice.", wilson), "A page's scan pointer was lost.");
        ObjectNode buckets = table(findings, "buckets", false, frames);
        ObjectNode creation = table(findings, "creation", true, frames);
        for (Reads reads : READS) {
            long byBucket = buckets.path(reads.key()).asLong();
            long byCreation = creation.path(reads.key()).asLong();
            findings.judge(
                    byCreation <= 0.9 * byBucket,
                    say(
                            "Read %s, the table faults %,d times in bucket order and %,d in creation order.",
                            reads.manner(), byBucket, byCreation),
                    "Creation order helps only a table that exceeds memory, and only as far as entries that were made together are read together.");
        }
        findings.chart("bar", "Random descents of a tree", "order", "Page faults")
                .series("faults")
                .where("structure", "tree");
        findings.chart("bar", "A hash table, read in order of creation or at random", "order", "Page faults")
                .series("faults", "shared50", "fresh")
                .where("structure", "hash table");
    }

    private static ObjectNode tree(Findings findings, String order, UnaryOperator<String> copierForOrder, int frames) {
        try (Lab lab = new Lab(Lab.heap(copierForOrder.apply(order), HEAP_WORDS), frames, false)) {
            lab.tree(0, DEPTH);
            lab.heap.collect();
            long faults = lab.faultsDuring(() -> new Random(1).ints(DESCENTS).forEach(path -> lab.descend(0, path)));
            ObjectNode row = findings.row("tree", order, faults);
            Long again = lab.heap.statistics().counters().get(Counters.WORDS_RESCANNED);
            return again == null
                    ? row
                    : row.put(
                            "rescanned", ratio(100.0 * again, (double) (lab.counter(Counters.WORDS_SCANNED) - again)));
        }
    }

    /** Slot 0, which the collector reaches first, may list the entries of the table in slot 1 as they were made. */
    private static ObjectNode table(Findings findings, String label, boolean listed, int frames) {
        List<Integer> buckets =
                new ArrayList<>(IntStream.range(0, ENTRIES).boxed().toList());
        Collections.shuffle(buckets, new Random(1));
        try (Lab lab = new Lab(Lab.heap("cheney order=stackless", HEAP_WORDS), frames, false)) {
            lab.mutator.allocate(0, ENTRIES, 0);
            lab.mutator.allocate(1, ENTRIES, 0);
            for (int entry = 0; entry < ENTRIES; entry++) {
                lab.extendList(2, CELLS_OF_AN_ENTRY, 1);
                lab.mutator.store(0, entry, listed ? 2 : Mutator.NULL);
                lab.mutator.store(1, buckets.get(entry), 2);
                lab.mutator.move(2, Mutator.NULL);
            }
            lab.heap.collect();
            ObjectNode row = findings.row("hash table", label);
            for (Reads reads : READS) {
                Random random = new Random(2);
                row.put(reads.key(), lab.faultsDuring(() -> {
                    for (int read = 0; read < ENTRIES; read++) {
                        int entry = read % 2 * 50 < reads.inOrder() ? read : random.nextInt(ENTRIES);
                        lab.mutator.load(2, 1, buckets.get(entry));
                        lab.descend(2, 0);
                    }
                }));
            }
            return row;
        }
    }
}
