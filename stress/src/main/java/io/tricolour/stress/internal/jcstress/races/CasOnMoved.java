package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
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

/** Broken: without the barrier it compares the new address with the old one, and fails unless the collector healed first. */
@JCStressTest
@Description("A mutator compares a field with an object that has moved, while the collector heals that field.")
@Outcome(id = "swapped", expect = ACCEPTABLE, desc = "The compare-and-set succeeded, whoever healed the field.")
@Outcome(
        id = "forbidden-outcome",
        expect = FORBIDDEN,
        desc = "It failed, although the field referred to the same object.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class CasOnMoved {
    private static final String SCENARIO = """
            global box alias
            setup:
              b = new 1
              item = new 0 value 1
              b.0 = item
              box = b
              alias = item
            thread remover:
              b = box
              item = alias
              removed = cas b.0 item null
            """;

    static final Race RACE = new Race(
            "cas-on-moved",
            CasOnMoved.class,
            List.of("baker"),
            Breakage.fault("atomics-no-barrier"),
            new ScenarioMoment(SCENARIO, CasOnMoved::isStart, new Turn(0, 1), new Turn(1, 3)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "removed = cas b.0 item null")
                && view.inspector().isInFromSpace(view.field(view.local(0, "b"), 0))
                && !view.isAsked(0);
    }

    @Actor
    public void compareAndSet() {
        sample.takeTurn(0);
    }

    @Actor
    public void scan() {
        sample.takeTurn(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.judge(view -> "swapped");
    }
}
