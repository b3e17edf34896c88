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

/** Broken: a {@code get} that ignores the gate revives an object which the collector has given up, with its child. */
@JCStressTest
@Description("A mutator that has answered the last handshake gets a white object, while the collector ends marking.")
@Outcome(id = "revived", expect = ACCEPTABLE, desc = "The get came first, so marking goes on and keeps the object.")
@Outcome(
        id = "cleared",
        expect = ACCEPTABLE_INTERESTING,
        desc = "The collector came first, so the get gave null although the word still named the object.")
@Outcome(
        id = {"no-lost-object", "cleared-at-once"},
        expect = FORBIDDEN,
        desc = "The get returned the object, and marking ended all the same: its child is lost.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class GetAgainstClearing {
    private static final String SCENARIO = """
            global cache keep
            setup:
              child = new 0 value 8
              p = new 1 value 7
              p.0 = child
              w = weak p
              cache = w
            thread reader:
              w = cache
              p = get w
              keep = p
            finally:
              p = keep
              p = p.0
              child = p.value
            """;

    static final Race RACE = new Race(
            "get-against-clearing",
            GetAgainstClearing.class,
            List.of("dijkstra", "baker"),
            Breakage.fault("get-after-confirm"),
            new ScenarioMoment(SCENARIO, GetAgainstClearing::isStart, new Turn(0, 1), new Turn(1, 1)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "p = get w") && view.phase().equals("confirm") && !view.isAsked(0);
    }

    @Actor
    public void get() {
        sample.takeTurn(0);
    }

    @Actor
    public void endMarking() {
        sample.takeTurn(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.judge(view -> view.local(0, "p") != 0 ? "revived" : "cleared");
    }
}
