package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

/** Steady allocation of short-lived cells in a memory of limited size. */
final class Paging {
    static final Experiment EXPERIMENT = new Experiment(
            "paging",
            "Under LRU, semispaces that together exceed memory fault on nearly every page, and mark-sweep on fewer. Discarding from-space pages saves writing them back.",
            "Where one semispace fits in memory and two do not, cheney has 0.9 faults or more for each page allocated. mark-sweep, given the same room to allocate in, has fewer. Discarding saves 90% of the write-backs or more.",
            Paging::measure);

    private static final int FRAMES = 128;
    private static final int PAGES_ALLOCATED = 20 * FRAMES;
    private static final int CELLS_OF_A_PAGE = PageModel.PAGE_WORDS / Lab.CELL_WORDS;

    private record Traffic(double faults, double writeBacks) {}

    private Paging() {}

    private static void measure(Findings findings) {
        findings.column("room", "Semispace (% of memory)")
                .column("cheney", "cheney faults")
                .column("markSweep", "mark-sweep, same room")
                .column("markSweepWhole", "mark-sweep, same heap")
                .column("kept", "Write-backs")
                .column("discarded", "Write-backs, discarding");
        double leastCopying = Double.MAX_VALUE;
        double mostSweeping = 0;
        double mostLeft = 0;
        double mostInTheSameHeap = 0;
        for (int percent : new int[] {25, 45, 60, 75, 90, 125}) {
            long room = (long) FRAMES * percent / 100 * PageModel.PAGE_WORDS;
            Traffic copying = traffic("cheney", 2 * room, false);
            Traffic discarding = traffic("cheney", 2 * room, true);
            Traffic sweeping = traffic("mark-sweep", room, false);
            Traffic sweepingBoth = traffic("mark-sweep", 2 * room, false);
            findings.row()
                    .put("room", percent)
                    .put("cheney", copying.faults())
                    .put("markSweep", sweeping.faults())
                    .put("markSweepWhole", sweepingBoth.faults())
                    .put("kept", copying.writeBacks())
                    .put("discarded", discarding.writeBacks());
            if (percent > 50 && percent < 100) {
                leastCopying = Math.min(leastCopying, copying.faults());
                mostSweeping = Math.max(mostSweeping, sweeping.faults());
                mostInTheSameHeap = Math.max(mostInTheSameHeap, sweepingBoth.faults());
                mostLeft = Math.max(mostLeft, discarding.writeBacks() / copying.writeBacks());
            }
        }
        findings.judge(
                leastCopying >= 0.9 && mostSweeping < leastCopying,
                say(
                        "cheney has at least %.2f faults a page, and mark-sweep at most %.2f. Given the room of both semispaces, mark-sweep exceeds memory too, and has up to %.2f.",
                        leastCopying, mostSweeping, mostInTheSameHeap),
                "Part of the other semispace is still in memory when its turn comes.");
        findings.judge(
                mostLeft <= 0.1,
                say("Discarding saves at least %.0f%% of the write-backs.", 100 * (1 - mostLeft)),
                "During a collection the full from-space and the copies together exceed memory, before anything can be discarded.");
        findings.chart("line", "Faults", "room", "Faults for each page allocated")
                .series("cheney")
                .series("markSweep")
                .series("markSweepWhole");
        findings.chart("line", "Write-backs of cheney", "room", "Write-backs for each page allocated")
                .series("kept")
                .series("discarded");
    }

    /** For each page allocated, with a tenth of memory alive. */
    private static Traffic traffic(String collector, long heapWords, boolean discards) {
        try (Lab lab = new Lab(Lab.heap(collector, heapWords), FRAMES, discards)) {
            lab.extendList(0, FRAMES * CELLS_OF_A_PAGE / 10, 1);
            lab.garbage((long) PAGES_ALLOCATED * CELLS_OF_A_PAGE);
            return new Traffic(
                    ratio((double) lab.pages().faults(), PAGES_ALLOCATED),
                    ratio((double) lab.pages().writeBacks(), PAGES_ALLOCATED));
        }
    }
}
