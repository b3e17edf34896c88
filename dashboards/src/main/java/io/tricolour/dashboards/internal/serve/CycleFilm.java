package io.tricolour.dashboards.internal.serve;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Colour;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Maps of the heap through one cycle, which is usually over between two polls of the live page. Filming stops nobody.
 *
 * @param frames empty if no cycle was caught
 */
public record CycleFilm(List<Frame> frames) {
    static final int MOST_FRAMES = 96;

    private static final long SHORTEST_INTERVAL_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

    /** The heap, a letter for each place, so long after the film began. */
    public record Frame(double micros, String phase, String cells) {}

    /** Waits for the next cycle and follows it to its end, or for as long as {@code goOn} holds. */
    static CycleFilm shoot(Heap heap, int cells, BooleanSupplier goOn) {
        HeapStatistics now = heap.statistics();
        long firstUnbegun = now.collections() + (isIdle(now) ? 0 : 1);
        while (isIdle(now) || now.collections() < firstUnbegun) {
            if (!goOn.getAsBoolean()) {
                return new CycleFilm(List.of());
            }
            LockSupport.parkNanos(SHORTEST_INTERVAL_NANOS);
            now = heap.statistics();
        }

        long cycle = now.collections();
        long start = System.nanoTime();
        long interval = SHORTEST_INTERVAL_NANOS;
        Colour[] places = new Colour[cells];
        List<Frame> frames = new ArrayList<>();
        while (true) {
            frames.add(new Frame((System.nanoTime() - start) / 1e3, now.phase(), letters(heap, places)));
            if (now.collections() != cycle || !goOn.getAsBoolean()) {
                return new CycleFilm(frames);
            }
            if (frames.size() == MOST_FRAMES) {
                frames = everySecond(frames);
                interval = (System.nanoTime() - start) / frames.size();
            }
            LockSupport.parkNanos(interval);
            now = heap.statistics();
        }
    }

    /** Samples the heap into {@code places}, and returns the initial of each one's colour. */
    static String letters(Heap heap, Colour[] places) {
        heap.sampleColours(places);
        StringBuilder letters = new StringBuilder(places.length);
        for (Colour colour : places) {
            letters.append(colour.name().charAt(0));
        }
        return letters.toString();
    }

    private static boolean isIdle(HeapStatistics heap) {
        return heap.phase().equals("idle");
    }

    private static List<Frame> everySecond(List<Frame> frames) {
        return new ArrayList<>(IntStream.range(0, frames.size() / 2)
                .mapToObj(index -> frames.get(2 * index))
                .toList());
    }
}
