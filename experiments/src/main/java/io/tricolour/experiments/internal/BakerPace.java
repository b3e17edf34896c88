package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** How much is allocated during a cycle of the purely incremental copier. */
final class BakerPace {
    static final Experiment EXPERIMENT = new Experiment(
            "baker-pace",
            "If the mutator scans k words for each that it allocates, a cycle ends within live/k words of allocation.",
            "From the flip to the end of the cycle, at most live/k words are allocated, plus 5% since the work is done in slices. That is so for small garbage; for a program whose live size has doubled since the last cycle and which keeps all that it allocates; and for bursts of 64 KB arrays, which are allowed one array more.",
            findings -> measure(findings, pace -> "baker thread=false pace=" + pace, 8192));

    private static final int DEPTH = 15;
    // Two trees.
    private static final long LIVE_WORDS = 2 * ((2L << DEPTH) - 1) * Lab.CELL_WORDS;
    private static final int CELLS_BETWEEN_LOOKS = 16;
    private static final double TOLERANCE = 1.05;

    private enum Program {
        STEADY,
        GROWING,
        BURSTS
    }

    private BakerPace() {}

    static void measure(Findings findings, IntFunction<String> collectorAtPace, int burstWords) {
        findings.column("pace", "Pace k")
                .column("predicted", "live/k (words)")
                .column("measured", "Small garbage (words)")
                .column("growing", "Growing (words)")
                .column("bursts", "Bursts (words)");
        double worstSteady = 0;
        double worstGrowing = 0;
        double worstBursts = 0;
        List<String> pacesBehind = new ArrayList<>();
        for (int pace = 1; pace <= 16; pace *= 2) {
            String collector = collectorAtPace.apply(pace);
            long predicted = LIVE_WORDS / pace;
            long steady = allocatedDuringACycle(collector, Program.STEADY, burstWords);
            long growing = allocatedDuringACycle(collector, Program.GROWING, burstWords);
            long bursts = allocatedDuringACycle(collector, Program.BURSTS, burstWords);
            findings.row(pace, predicted, steady, growing, bursts);
            worstSteady = Math.max(worstSteady, (double) steady / predicted);
            worstGrowing = Math.max(worstGrowing, (double) growing / predicted);
            worstBursts = Math.max(worstBursts, (double) bursts / predicted);
            if (bursts > TOLERANCE * predicted + burstWords) {
                pacesBehind.add(Integer.toString(pace));
            }
        }
        findings.judge(
                worstSteady <= TOLERANCE,
                say("With small garbage a cycle takes at most %.3f times live/k.", worstSteady),
                "The mutator scans fewer than k words for each that it allocates.");
        findings.judge(
                worstGrowing <= TOLERANCE,
                say("While the program grows it takes at most %.3f times.", worstGrowing),
                "The work of a cycle is not fixed by what is alive at its flip.");
        findings.judge(
                pacesBehind.isEmpty(),
                say("In bursts it takes up to %.2f times", worstBursts)
                        + (pacesBehind.isEmpty()
                                ? "."
                                : ", and too long at k = " + String.join(", ", pacesBehind) + "."),
                "An allocation pays with one assist of bounded length, which keeps pauses short and leaves part of a large object's debt unpaid.");
        findings.chart("line", "Allocation during a cycle", "pace", "Words")
                .predicted("predicted")
                .series("measured", "growing", "bursts");
    }

    private static long allocatedDuringACycle(String collector, Program program, int burstWords) {
        try (Lab lab = new Lab(Lab.heap(collector, 10 * LIVE_WORDS))) {
            lab.tree(1, DEPTH);
            if (program == Program.GROWING) {
                lab.heap.collect();
            }
            lab.tree(2, DEPTH);
            if (program != Program.GROWING) {
                lab.heap.collect();
            }
            long cycles = lab.heap.statistics().collections();
            // Counting from the last look that found it idle errs against the claim.
            long words = 0;
            for (HeapStatistics now = lab.heap.statistics(); now.collections() == cycles; now = lab.heap.statistics()) {
                boolean idle = now.phase().equals("idle");
                words = (idle ? 0 : words) + allocate(lab, idle ? Program.STEADY : program, burstWords);
            }
            return words;
        }
    }

    private static int allocate(Lab lab, Program program, int burstWords) {
        switch (program) {
            case STEADY -> lab.garbage(CELLS_BETWEEN_LOOKS);
            case GROWING -> lab.extendList(0, CELLS_BETWEEN_LOOKS, 1);
            case BURSTS -> lab.mutator.allocate(0, 0, burstWords - 1);
        }
        return program == Program.BURSTS ? burstWords : CELLS_BETWEEN_LOOKS * Lab.CELL_WORDS;
    }
}
