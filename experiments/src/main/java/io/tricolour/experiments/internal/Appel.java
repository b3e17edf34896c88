package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.range;
import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.HeapListener;
import io.tricolour.core.HeapStatistics;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Appel's cost of copying for each reclaimed cell, with a live size that is steady and with two that are not. */
final class Appel {
    static final Experiment EXPERIMENT = new Experiment(
            "appel",
            "Copying costs c/(M/sR - 1) for each reclaimed cell, with R cells of size s alive in a semispace of M.",
            "With 100 units live and 1,800 allocated, semispaces of 350 and 700 need 6 and 2 collections. With c taken from the smallest semispace alone, the formula is within 5% at every other. It stays so with R as the mean of a live size that moves between 20 and 180, as a sawtooth or in two long phases.",
            findings -> measure(findings, "cheney", 80));

    private static final int CELLS_IN_A_UNIT = 64;
    private static final int UNIT_WORDS = CELLS_IN_A_UNIT * Lab.CELL_WORDS;
    private static final int LIVE = 100;
    private static final int ALLOCATED = 1800;
    // Enough for the largest semispace to sample a varying live size some thirty times.
    private static final int ALLOCATED_WHILE_VARYING = 40_000;
    private static final int TOOTH = 251;
    private static final double TOLERANCE = 0.05;

    private record Cost(long collections, double forEachCell) {}

    private Appel() {}

    /** The live size varies by {@code swing} units either way. */
    static void measure(Findings findings, String collector, int swing) {
        findings.column("semispace", "Semispace (units)")
                .column("collections", "Collections")
                .column("predicted", "Predicted (words)")
                .column("measured", "Steady (words)")
                .column("sawtooth", "Sawtooth (words)")
                .column("phases", "Two phases (words)");
        IntUnaryOperator sawtooth = time -> LIVE - swing + (2 * swing + 1) * (time % TOOTH) / TOOTH;
        IntUnaryOperator phases = time -> time < ALLOCATED_WHILE_VARYING / 2 ? LIVE - swing : LIVE + swing;
        Map<Integer, Long> collections = new HashMap<>();
        DoubleSummaryStatistics steadyOverFormula = new DoubleSummaryStatistics();
        DoubleSummaryStatistics sawtoothOverFormula = new DoubleSummaryStatistics();
        DoubleSummaryStatistics phasesOverFormula = new DoubleSummaryStatistics();
        DoubleSummaryStatistics phasesOverEach = new DoubleSummaryStatistics();
        double c = 0;
        for (int semispace : new int[] {125, 150, 200, 350, 500, 700, 1400}) {
            Cost steady = run(collector, semispace, ALLOCATED, time -> LIVE);
            c = c == 0 ? steady.forEachCell() / formula(1, semispace, LIVE) : c;
            double predicted = formula(c, semispace, LIVE);
            steadyOverFormula.accept(steady.forEachCell() / predicted);
            collections.put(semispace, steady.collections());
            ObjectNode row =
                    findings.row(semispace, steady.collections(), ratio(predicted, 1), ratio(steady.forEachCell(), 1));
            if (semispace >= 2 * LIVE) {
                double toothed = run(collector, semispace, ALLOCATED_WHILE_VARYING, sawtooth)
                        .forEachCell();
                double phased = run(collector, semispace, ALLOCATED_WHILE_VARYING, phases)
                        .forEachCell();
                row.put("sawtooth", ratio(toothed, 1)).put("phases", ratio(phased, 1));
                sawtoothOverFormula.accept(toothed / predicted);
                phasesOverFormula.accept(phased / predicted);
                phasesOverEach.accept(
                        2 * phased / (formula(c, semispace, LIVE - swing) + formula(c, semispace, LIVE + swing)));
            }
        }
        long at350 = collections.getOrDefault(350, 0L);
        long at700 = collections.getOrDefault(700, 0L);
        findings.judge(
                at350 == 6 && at700 == 2,
                say("They need %d and %d collections.", at350, at700),
                "The room between two collections is not the semispace less the live size.");
        findings.judge(
                fits(steadyOverFormula),
                say("c is %.1f words, and a steady program costs %s the formula.", c, times(steadyOverFormula)),
                "A collection has a cost that does not depend on the live cells.");
        findings.judge(
                fits(sawtoothOverFormula),
                say("The sawtooth costs %s the formula.", times(sawtoothOverFormula)),
                "A collection pays for what is alive at that moment, and the collections fall into step with a sawtooth, since a costly one brings the next forward.");
        findings.judge(
                fits(phasesOverFormula),
                say(
                        "The two phases cost %s the formula, and %s its mean over the phases.",
                        times(phasesOverFormula), times(phasesOverEach)),
                "The formula is convex in R: the full phase costs more than the empty one saves.");
        findings.chart("line", "Work for each reclaimed cell", "semispace", "Work (words)")
                .predicted("predicted")
                .series("measured", "sawtooth", "phases");
    }

    private static double formula(double c, int semispace, int live) {
        return c / ((double) semispace / live - 1);
    }

    private static boolean fits(DoubleSummaryStatistics overFormula) {
        return overFormula.getMin() >= 1 - TOLERANCE && overFormula.getMax() <= 1 + TOLERANCE;
    }

    private static String times(DoubleSummaryStatistics factors) {
        return range(factors) + " times";
    }

    /** Allocates unit after unit, and keeps as many in one list as {@code liveAt} says for that time. */
    private static Cost run(String collector, int semispace, int units, IntUnaryOperator liveAt) {
        Reclaimed reclaimed = new Reclaimed();
        try (Lab lab = new Lab(Lab.heap(collector, 2L * semispace * UNIT_WORDS).listener(reclaimed))) {
            int live = 0;
            for (int time = 0; time < units; time++) {
                for (; live > liveAt.applyAsInt(time); live--) {
                    for (int cell = 0; cell < CELLS_IN_A_UNIT; cell++) {
                        lab.mutator.load(0, 0, 0);
                    }
                }
                if (live < liveAt.applyAsInt(time)) {
                    lab.extendList(0, CELLS_IN_A_UNIT, 1);
                    live++;
                } else {
                    lab.garbage(CELLS_IN_A_UNIT);
                }
            }
            HeapStatistics end = lab.heap.statistics();
            return new Cost(end.collections(), (double) end.work() / reclaimed.cells);
        }
    }

    private static final class Reclaimed implements HeapListener {
        long cells;

        @Override
        public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
            cells += (usedBytesBefore - usedBytesAfter) / Long.BYTES / Lab.CELL_WORDS;
        }
    }
}
