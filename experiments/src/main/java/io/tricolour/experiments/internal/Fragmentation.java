package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.range;
import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapExhaustedException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The smallest heap in which a program of mixed sizes and lifetimes completes. */
final class Fragmentation {
    static final Experiment EXPERIMENT = new Experiment(
            "fragmentation",
            "Allocators that never move objects lose room to fragments. Compaction loses none, and Lang and Dupont's collector far less than the half that semispaces do.",
            "For each of five seeds, mark-compact needs at most 2% more than the peak live size, and every allocator needs more than mark-compact. lang-dupont needs less than cheney.",
            findings -> measure(findings, 5, 512));

    private static final int HELD = 400;
    private static final int ALLOCATIONS = 10_000;
    private static final List<String> ALLOCATORS = List.of("first-fit", "best-fit", "quick-fit", "oberon");

    private final int[] places = new int[ALLOCATIONS];
    private final int[] sizes = new int[ALLOCATIONS];
    private long peakWords;

    /** Each new object replaces a random old one. Sizes are evenly spread over their logarithm. */
    private Fragmentation(int seed, int largestWords) {
        Random random = new Random(seed);
        int[] held = new int[HELD];
        long live = 1 + HELD;
        for (int i = 0; i < ALLOCATIONS; i++) {
            places[i] = random.nextInt(HELD);
            sizes[i] = (int) (2 * StrictMath.pow(largestWords / 2.0, random.nextDouble()));
            peakWords = Math.max(peakWords, live + sizes[i]);
            live += sizes[i] - held[places[i]];
            held[places[i]] = sizes[i];
        }
    }

    static void measure(Findings findings, int seeds, int largestWords) {
        findings.column("collector", "Collector or allocator")
                .column("words", "Smallest heap (words, mean)")
                .column("overLive", "Over the peak live size: mean")
                .column("least", "least")
                .column("most", "most");
        List<Fragmentation> programs = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> new Fragmentation(seed, largestWords))
                .toList();
        DoubleSummaryStatistics allocators = new DoubleSummaryStatistics();
        for (String allocator : ALLOCATORS) {
            allocators.combine(needs(findings, programs, allocator, "mark-sweep buffer=0 allocator=" + allocator));
        }
        DoubleSummaryStatistics compact = needs(findings, programs, "mark-compact", "mark-compact");
        DoubleSummaryStatistics segments = needs(findings, programs, "lang-dupont", "lang-dupont");
        DoubleSummaryStatistics semispaces = needs(findings, programs, "cheney", "cheney");
        findings.judge(
                compact.getMax() <= 1.02 && allocators.getMin() > compact.getMax(),
                say(
                        "mark-compact needs %s times the live size, and the allocators %s.",
                        range(compact), range(allocators)),
                compact.getMax() > 1.02
                        ? "Compaction has overheads of its own."
                        : "An allocator finds a hole that fits for as long as there is room at all.");
        findings.judge(
                segments.getMax() < semispaces.getMin(),
                say("lang-dupont needs %s times, and cheney %s.", range(segments), range(semispaces)),
                "The segments that are only swept fragment faster than the rotation compacts them.");
        findings.chart("bar", "The smallest heap that completes", "collector", "Heap over peak live size")
                .series("least", "overLive", "most");
    }

    private static DoubleSummaryStatistics needs(
            Findings findings, List<Fragmentation> programs, String label, String collector) {
        DoubleSummaryStatistics overLive = new DoubleSummaryStatistics();
        long allWords = 0;
        for (Fragmentation program : programs) {
            long words = program.need(collector);
            allWords += words;
            overLive.accept(ratio((double) words, (double) program.peakWords));
        }
        findings.row(
                label,
                allWords / programs.size(),
                ratio(overLive.getAverage(), 1),
                ratio(overLive.getMin(), 1),
                ratio(overLive.getMax(), 1));
        return overLive;
    }

    /** By bisection, to 0.2%. Fragments depend on luck, so a slightly smaller heap may happen to complete too. */
    private long need(String collector) {
        long tooSmall = peakWords - 1;
        long enough = 2 * peakWords;
        while (!completes(collector, enough)) {
            enough *= 2;
        }
        while (enough - tooSmall > peakWords / 500) {
            long middle = (tooSmall + enough) / 2;
            if (completes(collector, middle)) {
                enough = middle;
            } else {
                tooSmall = middle;
            }
        }
        return enough;
    }

    private boolean completes(String collector, long heapWords) {
        try (Lab lab = new Lab(Lab.heap(collector, heapWords))) {
            lab.mutator.allocate(0, HELD, 0);
            for (int i = 0; i < ALLOCATIONS; i++) {
                lab.mutator.allocate(1, 0, sizes[i] - 1);
                lab.mutator.store(0, places[i], 1);
            }
            return true;
        } catch (HeapExhaustedException tooSmall) {
            return false;
        }
    }
}
