package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Colour;
import io.tricolour.stress.internal.jcstress.Breakage;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Sample;
import io.tricolour.stress.internal.jcstress.ScenarioMoment;
import io.tricolour.stress.internal.jcstress.Weakening;
import io.tricolour.stress.internal.windows.View;
import io.tricolour.stress.internal.windows.Window.Turn;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Broken: with a load and a store in place of the compare-and-set, both win and the object is listed twice. */
@JCStressTest
@Description("Two mutators store the same white object, so both barriers shade it.")
@Outcome(
        id = "first shaded",
        expect = ACCEPTABLE,
        desc = "The first thread turned it grey, and the second found it so or lost the compare-and-set.")
@Outcome(id = "second shaded", expect = ACCEPTABLE, desc = "The same, the other way round.")
@Outcome(id = "both shaded", expect = FORBIDDEN, desc = "Both turned it grey; the later one could have undone a scan.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class TwoShaders {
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
            new ScenarioMoment(SCENARIO, TwoShaders::isStart, new Turn(0, 1), new Turn(1, 1)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "left = t")
                && view.isBefore(1, "right = t")
                && view.inspector().isMarking()
                && view.colour(view.local(0, "t")) == Colour.WHITE
                && !view.isAsked(0)
                && !view.isAsked(1);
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
