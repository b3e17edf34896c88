package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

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

/** Broken: if the forwarding address is a plain store, each thread goes on with a copy of its own. */
@JCStressTest
@Description("Two mutators load a reference to the same object in from-space, so both barriers forward it.")
@Outcome(
        id = "one copied",
        expect = ACCEPTABLE,
        desc = "One thread copied the object, and the other found it forwarded.")
@Outcome(
        id = "both copied",
        expect = ACCEPTABLE_INTERESTING,
        desc = "Both copied it; the loser dropped its copy and took that of the winner.")
@Outcome(id = "one-copy", expect = FORBIDDEN, desc = "The threads hold different copies of one object.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class TwoForwarders {
    private static final String SCENARIO = """
            global box
            setup:
              b = new 1
              item = new 0 value 1
              b.0 = item
              box = b
            thread first:
              b = box
              item = b.0
            thread second:
              b = box
              item = b.0
            """;

    static final Race RACE = new Race(
            "two-forwarders",
            TwoForwarders.class,
            List.of("baker"),
            Breakage.fault("forward-without-cas"),
            new ScenarioMoment(SCENARIO, TwoForwarders::isStart, new Turn(0, 1), new Turn(1, 1)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "item = b.0")
                && view.isBefore(1, "item = b.0")
                && view.isYetToMove(view.field(view.local(0, "b"), 0))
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
        result.r1 = sample.judge(TwoForwarders::copies);
    }

    private static String copies(View view) {
        if (view.local(0, "item") != view.local(1, "item")) {
            return "one-copy";
        }
        return view.counted(0, "lost-copies") + view.counted(1, "lost-copies") > 0 ? "both copied" : "one copied";
    }
}
