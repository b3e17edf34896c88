package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapListener;
import io.tricolour.core.HeapStatistics;
import java.util.HashMap;
import java.util.Map;

/** Copying gets cheaper without limit as the semispace grows. */
final class Appel {
    static final Experiment EXPERIMENT = new Experiment(
            "appel",
            "Copying costs c/(M/sR - 1) for each reclaimed cell, with R cells of size s alive in a semispace of M.",
            "With 100 units live and 1,800 allocated, semispaces of 350 and 700 need 6 and 2 collections. With c taken from the smallest semispace alone, the formula is within 5% at every other.",
            Appel::measure);

    private static final int CELLS_IN_A_UNIT = 256;
    private static final int UNIT_WORDS = CELLS_IN_A_UNIT * Lab.CELL_WORDS;
    private static final int LIVE = 100;
    private static final int ALLOCATED = 1800;

    private Appel() {}

    private static void measure(Findings findings) {
        findings.column("semispace", "Semispace (units)")
                .column("collections", "Collections")
                .column("predicted", "Predicted (words)")
                .column("measured", "Measured (words)");
        Map<Integer, Long> collections = new HashMap<>();
        double c = 0;
        double worstError = 0;
        for (int semispace : new int[] {125, 150, 200, 350, 500, 700, 1400}) {
            Reclaimed reclaimed = new Reclaimed();
            HeapStatistics end = run(semispace, reclaimed);
            double measured = (double) end.work() / reclaimed.cells;
            double headroom = (double) semispace / LIVE - 1;
            c = c == 0 ? measured * headroom : c;
            worstError = Math.max(worstError, Math.abs(measured * headroom / c - 1));
            collections.put(semispace, end.collections());
            findings.row()
                    .put("semispace", semispace)
                    .put("collections", end.collections())
                    .put("predicted", ratio(c, headroom))
                    .put("measured", ratio(measured, 1));
        }
        long at350 = collections.getOrDefault(350, 0L);
        long at700 = collections.getOrDefault(700, 0L);
        findings.judge(
                at350 == 6 && at700 == 2,
                say("They need %d and %d collections.", at350, at700),
                "A semispace is not used to its end.");
        findings.judge(
                worstError <= 0.05,
                say("c is %.1f words, and the formula is off by at most %.1f%%.", c, 100 * worstError),
                "A collection has a cost that does not depend on the live cells.");
        findings.chart("line", "Work for each reclaimed cell", "semispace", "Work (words)")
                .predicted("predicted")
                .series("measured");
    }

    private static HeapStatistics run(int semispace, Reclaimed reclaimed) {
        try (Lab lab = new Lab(Lab.heap("cheney", 2L * semispace * UNIT_WORDS).listener(reclaimed))) {
            lab.extendList(0, LIVE * CELLS_IN_A_UNIT, 1);
            lab.garbage((ALLOCATED - LIVE) * (long) CELLS_IN_A_UNIT);
            return lab.heap.statistics();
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
