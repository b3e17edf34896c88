package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.core.spi.Colour;
import io.tricolour.stress.internal.jcstress.Breakage;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Sample;
import io.tricolour.stress.internal.jcstress.ScenarioMoment;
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
public class StoreAgainstScan {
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
            new ScenarioMoment(SCENARIO, StoreAgainstScan::isStart, new Turn(0, 1), new Turn(1, 1)));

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
