package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;
import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.HeapExhaustedException;
import java.util.List;
import java.util.Random;

/** The smallest heap in which one program of mixed sizes and lifetimes completes. */
final class Fragmentation {
    static final Experiment EXPERIMENT = new Experiment(
            "fragmentation",
            "Allocators that never move objects lose room to fragments. Compaction loses none, and Lang and Dupont's collector far less than the half that semispaces do.",
            "mark-compact needs at most 2% more than the peak live size, and every allocator needs more than mark-compact. lang-dupont needs less than cheney.",
            Fragmentation::measure);

    private static final int HELD = 400;
    private static final int ALLOCATIONS = 10_000;
    private static final int LARGEST_WORDS = 512;
    private static final List<String> ALLOCATORS = List.of("first-fit", "best-fit", "quick-fit", "oberon");

    private final int[] places = new int[ALLOCATIONS];
    private final int[] sizes = new int[ALLOCATIONS];
    private long peakWords;

    /** Each new object replaces a random old one. Sizes are evenly spread over their logarithm. */
    private Fragmentation() {
        Random random = new Random(1);
        int[] held = new int[HELD];
        long live = 1 + HELD;
        for (int i = 0; i < ALLOCATIONS; i++) {
            places[i] = random.nextInt(HELD);
            sizes[i] = (int) (2 * StrictMath.pow(LARGEST_WORDS / 2.0, random.nextDouble()));
            peakWords = Math.max(peakWords, live + sizes[i]);
            live += sizes[i] - held[places[i]];
            held[places[i]] = sizes[i];
        }
    }

    private static void measure(Findings findings) {
        findings.column("collector", "Collector or allocator")
                .column("words", "Smallest heap (words)")
                .column("overLive", "Over the peak live size");
        Fragmentation program = new Fragmentation();
        double tightest = Double.MAX_VALUE;
        for (String allocator : ALLOCATORS) {
            tightest =
                    Math.min(tightest, program.need(findings, allocator, "mark-sweep buffer=0 allocator=" + allocator));
        }
        double compact = program.need(findings, "mark-compact", "mark-compact");
        double segments = program.need(findings, "lang-dupont", "lang-dupont");
        double semispaces = program.need(findings, "cheney", "cheney");
        findings.judge(
                compact <= 1.02 && tightest > compact,
                say("mark-compact needs %.2f times the live size, and the best allocator %.2f.", compact, tightest),
                "Compaction has overheads of its own.");
        findings.judge(
                segments < semispaces,
                say("lang-dupont needs %.2f times, and cheney %.2f.", segments, semispaces),
                "The segments that are only swept fragment faster than the rotation compacts them.");
        findings.chart("bar", "The smallest heap that completes", "collector", "Heap over peak live size")
                .series("overLive");
    }

    /** By bisection, to 0.2%. Fragments depend on luck, so a slightly smaller heap may happen to complete too. */
    private double need(Findings findings, String label, String collector) {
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
        double overLive = ratio((double) enough, (double) peakWords);
        findings.row().put("collector", label).put("words", enough).put("overLive", overLive);
        return overLive;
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
