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

/** Broken: a refiner that cleans the card after its scan wipes out a store that came behind the scan. */
@JCStressTest
@Description("A mutator stores a young object on a dirty card while the refiner cleans and scans that card.")
@Outcome(id = "clean", expect = ACCEPTABLE, desc = "The scan saw the store, and remembered its field.")
@Outcome(id = "dirty", expect = ACCEPTABLE, desc = "The barrier found the card cleaned, and dirtied it again.")
@Outcome(
        id = "no-lost-object",
        expect = FORBIDDEN,
        desc = "The scan missed the store and the card is clean, so the next minor cycle freed the object.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class StoreAgainstRefinement {
    private static final int REFINER = 2;
    // The holder's further fields keep the scan busy once it is past the store's.
    private static final String SCENARIO = """
            global holder
            setup:
              h = new 24
              holder = h
              collect full
            thread mutator:
              h = holder
              prize = new 0
              first = new 0
              h.0 = first
              h.1 = prize
              prize = null
              collect minor
            """;

    static final Race RACE = new Race(
            "store-against-refinement",
            StoreAgainstRefinement.class,
            List.of("sticky"),
            Breakage.fault("clean-after-scan"),
            new ScenarioMoment(
                    SCENARIO,
                    view -> view.isBefore(0, "h.1 = prize") && view.phase().equals("idle") && isDirty(view),
                    new Turn(0, 1),
                    new Turn(REFINER, 1)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isDirty(View view) {
        return view.word("dirty cards") != 0;
    }

    @Actor
    public void store() {
        sample.takeTurn(0);
    }

    @Actor
    public void refine() {
        sample.takeTurn(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.judge(view -> isDirty(view) ? "dirty" : "clean");
    }
}
