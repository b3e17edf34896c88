package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Steady allocation of short-lived cells in a memory of limited size. */
final class Paging {
    static final Experiment EXPERIMENT = new Experiment(
            "paging",
            "Under LRU, semispaces that together exceed memory fault on nearly every page, and mark-sweep on fewer. Discarding from-space pages saves writing them back.",
            "Where both semispaces fit in memory, cheney has under 0.1 faults for each page allocated. In every other row it has 0.9 or more; mark-sweep has fewer, with one semispace's room and with the whole heap; and discarding saves 90% of the write-backs or more.",
            findings -> measure(findings, "cheney", 25, 45, 60, 75, 90, 125));

    private static final int FRAMES = 128;
    private static final int PAGES_ALLOCATED = 20 * FRAMES;
    private static final int CELLS_OF_A_PAGE = PageModel.PAGE_WORDS / Lab.CELL_WORDS;

    private record Traffic(double faults, double writeBacks) {}

    private record Row(int percent, Traffic copying, Traffic discarding, Traffic sameRoom, Traffic sameHeap) {
        boolean exceedsMemory() {
            return 2 * percent > 100;
        }
    }

    private Paging() {}

    /** A row for each size of a semispace, in percent of memory. */
    static void measure(Findings findings, String copier, int... percents) {
        findings.column("room", "Semispace (% of memory)")
                .column("cheney", "cheney faults")
                .column("markSweep", "mark-sweep, same room")
                .column("markSweepWhole", "mark-sweep, same heap")
                .column("kept", "Write-backs")
                .column("discarded", "Write-backs, discarding");
        List<Row> rows = new ArrayList<>();
        for (int percent : percents) {
            long room = (long) FRAMES * percent / 100 * PageModel.PAGE_WORDS;
            Row row = new Row(
                    percent,
                    traffic(copier, 2 * room, false),
                    traffic(copier, 2 * room, true),
                    traffic("mark-sweep", room, false),
                    traffic("mark-sweep", 2 * room, false));
            rows.add(row);
            findings.row(
                    percent,
                    row.copying().faults(),
                    row.sameRoom().faults(),
                    row.sameHeap().faults(),
                    row.copying().writeBacks(),
                    row.discarding().writeBacks());
        }
        List<Row> exceeding = rows.stream().filter(Row::exceedsMemory).toList();
        String twice =
                "Once its own heap exceeds memory, mark-sweep faults twice on each page: to sweep it, and to allocate in it.";
        judge(
                findings,
                "cheney faults on nearly every page just if its semispaces exceed memory",
                rows,
                row -> row.exceedsMemory()
                        ? row.copying().faults() >= 0.9
                        : row.copying().faults() < 0.1,
                "The pages that the collector goes round are not those of two semispaces.");
        judge(
                findings,
                "With one semispace's room, mark-sweep faults less",
                exceeding,
                row -> row.sameRoom().faults() < row.copying().faults(),
                twice);
        judge(
                findings,
                "With the same heap, mark-sweep faults less",
                exceeding,
                row -> row.sameHeap().faults() < row.copying().faults(),
                twice);
        judge(
                findings,
                "Discarding saves 90% of the write-backs",
                exceeding,
                row -> row.copying().writeBacks() > 0
                        && row.discarding().writeBacks() <= 0.1 * row.copying().writeBacks(),
                "Where one semispace and the copies exceed memory, dirty pages are evicted before anything can be discarded.");
        findings.chart("line", "Faults", "room", "Faults for each page allocated")
                .series("cheney", "markSweep", "markSweepWhole");
        findings.chart("line", "Write-backs of cheney", "room", "Write-backs for each page allocated")
                .series("kept", "discarded");
    }

    private static void judge(Findings findings, String claim, List<Row> rows, Predicate<Row> holds, String reason) {
        Map<Boolean, String> sizes = rows.stream()
                .collect(Collectors.partitioningBy(
                        holds, Collectors.mapping(row -> row.percent() + "%", Collectors.joining(", "))));
        String met = sizes.getOrDefault(true, "");
        String missed = sizes.getOrDefault(false, "");
        findings.judge(
                !met.isEmpty() && missed.isEmpty(),
                claim + ": " + (met.isEmpty() ? "in no row" : "at " + met)
                        + (met.isEmpty() || missed.isEmpty() ? "." : ", but not at " + missed + "."),
                reason);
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
