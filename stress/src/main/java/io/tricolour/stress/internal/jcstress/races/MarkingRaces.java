package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Colour;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Race.Breakage;
import io.tricolour.stress.internal.jcstress.Sample;
import io.tricolour.stress.internal.jcstress.ScenarioTrack;
import io.tricolour.stress.internal.jcstress.Weakening;
import io.tricolour.stress.internal.windows.View;
import io.tricolour.stress.internal.windows.Window.Turn;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Races of the barriers that shade, with the marker and with each other. */
public final class MarkingRaces {
    private MarkingRaces() {}

    /** Broken: with no barrier, a store just after the scan leaves the white target behind a black holder. */
    @JCStressTest
    @Description("A mutator stores a white object into a holder while the collector scans that holder.")
    @Outcome(
            id = "grey to grey",
            expect = ACCEPTABLE,
            desc = "The barrier shaded the target, and the holder is yet to be scanned.")
    @Outcome(
            id = "black to grey",
            expect = ACCEPTABLE_INTERESTING,
            desc = "The holder was scanned, before or after the store, and the target is shaded either way.")
    @Outcome(
            id = "no-black-to-white",
            expect = FORBIDDEN,
            desc = "The scan missed the new reference, and nothing shaded its target.")
    @Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
    @State
    public static class StoreAgainstScan {
        private static final String SCENARIO = """
                global holder source
                setup:
                  h = new 1
                  s = new 1
                  t = new 1
                  s.0 = t
                  holder = h
                  source = s
                thread mutator:
                  h = holder
                  s = source
                  t = s.0
                  h.0 = t
                """;

        static final Race RACE = new Race(
                "store-against-scan",
                StoreAgainstScan.class,
                List.of("dijkstra"),
                Breakage.fault("no-barrier"),
                ScenarioTrack.moment(SCENARIO, StoreAgainstScan::isStart, new Turn(0, 1), new Turn(1, 1)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "h.0 = t")
                    && view.inspector().isMarking()
                    && view.colour(view.global("holder")) == Colour.GREY
                    && view.colour(view.local(0, "t")) == Colour.WHITE;
        }

        @Actor
        public void store() {
            sample.takeTurn(0);
        }

        @Actor
        public void scan() {
            sample.takeTurn(1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = sample.judge(
                    view -> view.colour(view.global("holder")) == Colour.BLACK ? "black to grey" : "grey to grey");
        }
    }

    /** Broken: with a load and a store in place of the compare-and-set, both win and the object is listed twice. */
    @JCStressTest
    @Description("Two mutators store the same white object, so both barriers shade it.")
    @Outcome(
            id = "first shaded",
            expect = ACCEPTABLE,
            desc = "The first thread turned it grey, and the second found it so or lost the compare-and-set.")
    @Outcome(id = "second shaded", expect = ACCEPTABLE, desc = "The same, the other way round.")
    @Outcome(
            id = "both shaded",
            expect = FORBIDDEN,
            desc = "Both turned it grey; the later one could have undone a scan.")
    @Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
    @State
    public static class TwoShaders {
        private static final String SCENARIO = """
                global box left right
                setup:
                  b = new 1
                  t = new 1
                  b.0 = t
                  box = b
                thread first:
                  b = box
                  t = b.0
                  left = t
                thread second:
                  b = box
                  t = b.0
                  right = t
                """;

        static final Race RACE = new Race(
                "two-shaders",
                TwoShaders.class,
                List.of("dijkstra"),
                Breakage.memory("split atomics", Weakening::splitAtomics),
                ScenarioTrack.moment(SCENARIO, TwoShaders::isStart, new Turn(0, 1), new Turn(1, 1)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "left = t")
                    && view.isBefore(1, "right = t")
                    && view.inspector().isMarking()
                    && view.colour(view.local(0, "t")) == Colour.WHITE
                    && !view.isAnyAsked();
        }

        @Actor
        public void first() {
            sample.takeTurn(0);
        }

        @Actor
        public void second() {
            sample.takeTurn(1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = sample.judge(TwoShaders::winner);
        }

        private static String winner(View view) {
            boolean first = view.counted(0, HeapStatistics.BARRIER_SLOW_PATHS) > 0;
            boolean second = view.counted(1, HeapStatistics.BARRIER_SLOW_PATHS) > 0;
            if (first == second) {
                return first ? "both shaded" : "neither shaded";
            }
            return first ? "first shaded" : "second shaded";
        }
    }

    /** Broken: without the fence, the barrier reads "black" while its store is still in the store buffer. The collector
     * whitens the target, begins a cycle and scans the holder, all before the store shows. Each sample starts just before the
     * whitening, and the mutator first fills its store buffer with slow stores, as any program may. */
    @JCStressTest
    @Description(
            "The classic barrier stores and then reads the colour of the target, while the collector whitens it and marks again.")
    @Outcome(
            id = "shaded",
            expect = ACCEPTABLE,
            desc = "The barrier shaded the target, or the scan of the holder found it.")
    @Outcome(id = "white", expect = ACCEPTABLE, desc = "The target is white, and the holder is yet to be scanned.")
    @Outcome(
            id = "no-black-to-white",
            expect = FORBIDDEN,
            desc = "The barrier saw the old colour, and the scan saw the old field.")
    @Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
    @State
    public static class ClassicFence {
        // The target's cell, seven roots, and the holder's cell.
        private static final int STEPS_TO_SCAN_THE_HOLDER = 9;
        private static final int SLOW_STORES = 48;
        // A little over a page, so that each store misses in another cache set.
        private static final int FAR_APART = 520;
        private static final long[] FAR_WORDS = new long[1 << 23];

        private static final String SCENARIO = """
                global holder source
                setup:
                  h = new 1
                  s = new 1
                  t = new 0
                  s.0 = t
                  holder = h
                  source = s
                thread mutator:
                  h = holder
                  s = source
                  copy h s
                """;

        static final Race RACE = new Race(
                "classic-fence",
                ClassicFence.class,
                List.of("dijkstra-classic"),
                Breakage.fault("no-fence"),
                ScenarioTrack.moment(
                        SCENARIO, ClassicFence::isStart, new Turn(0, 1), new Turn(1, STEPS_TO_SCAN_THE_HOLDER)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "copy h s")
                    && view.phase().equals("append")
                    && view.colour(view.global("source")) == Colour.WHITE
                    && view.colour(target(view)) == Colour.BLACK;
        }

        @Actor
        public void store() {
            sample.takeTurn(0, ClassicFence::missTheCache);
        }

        @Actor
        public void collect() {
            sample.takeTurn(1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = sample.judge(view -> view.colour(target(view)) == Colour.WHITE ? "white" : "shaded");
        }

        private static int target(View view) {
            return view.field(view.global("source"), 0);
        }

        /** Stores leave the buffer in order, so these hold up the barrier's, which loads may pass. */
        private static void missTheCache() {
            int place = ThreadLocalRandom.current().nextInt();
            for (int store = 0; store < SLOW_STORES; store++) {
                FAR_WORDS[(place + store * FAR_APART) & (FAR_WORDS.length - 1)] = store;
            }
        }
    }
}
