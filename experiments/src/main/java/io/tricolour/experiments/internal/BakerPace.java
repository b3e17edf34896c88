package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapStatistics;

/** How much is allocated during a cycle of the purely incremental copier. */
final class BakerPace {
    static final Experiment EXPERIMENT = new Experiment(
            "baker-pace",
            "If the mutator scans k words for each that it allocates, a cycle ends within live/k words of allocation.",
            "From the flip to the end of the cycle, at most live/k words are allocated, plus 5% since the work is done in slices.",
            BakerPace::measure);

    private static final int DEPTH = 16;
    private static final long LIVE_WORDS = ((2L << DEPTH) - 1) * Lab.CELL_WORDS;
    private static final int CELLS_BETWEEN_LOOKS = 16;

    private BakerPace() {}

    private static void measure(Findings findings) {
        findings.column("pace", "Pace k").column("predicted", "live/k (words)").column("measured", "Allocated (words)");
        double worst = 0;
        for (int pace = 1; pace <= 16; pace *= 2) {
            long allocated = allocatedDuringACycle(pace);
            worst = Math.max(worst, (double) allocated * pace / LIVE_WORDS);
            findings.row().put("pace", pace).put("predicted", LIVE_WORDS / pace).put("measured", allocated);
        }
        findings.judge(
                worst <= 1.05,
                say("A cycle takes at most %.3f times live/k.", worst),
                "The steps after the scan, which confirm it and release from-space, are paced by allocation too.");
        findings.chart("line", "Allocation during a cycle", "pace", "Words")
                .predicted("predicted")
                .series("measured");
    }

    private static long allocatedDuringACycle(int pace) {
        try (Lab lab = new Lab(Lab.heap("baker thread=false pace=" + pace, 8 * LIVE_WORDS))) {
            lab.tree(0, DEPTH);
            lab.heap.collect();
            long cycles = lab.heap.statistics().collections();
            // Counting from the last look that found it idle errs against the claim.
            long words = 0;
            for (HeapStatistics now = lab.heap.statistics(); now.collections() == cycles; now = lab.heap.statistics()) {
                words = (now.phase().equals("idle") ? 0 : words) + CELLS_BETWEEN_LOOKS * Lab.CELL_WORDS;
                lab.garbage(CELLS_BETWEEN_LOOKS);
            }
            return words;
        }
    }
}
