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

/** Broken: if healing is a plain store, it puts the old object back over the new one. */
@JCStressTest
@Description("One mutator heals a field in its read barrier while another overwrites that field.")
@Outcome(
        id = "read the old",
        expect = ACCEPTABLE,
        desc = "The reader loaded the old object. Whether or not it healed the field, the store won.")
@Outcome(id = "read the new", expect = ACCEPTABLE, desc = "The store came first, so there was nothing to heal.")
@Outcome(id = "forbidden-outcome", expect = FORBIDDEN, desc = "The store was lost.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class HealAgainstStore {
    private static final String SCENARIO = """
            global box
            setup:
              b = new 1
              old = new 0 value 1
              b.0 = old
              box = b
            thread reader:
              b = box
              got = b.0
            thread writer:
              b = box
              fresh = new 0 value 2
              b.0 = fresh
            finally:
              b = box
              got = b.0
              found = got.value
            """;

    static final Race RACE = new Race(
            "heal-against-store",
            HealAgainstStore.class,
            List.of("baker", "coloured"),
            Breakage.fault("heal-without-cas"),
            new ScenarioMoment(SCENARIO, HealAgainstStore::isStart, new Turn(0, 1), new Turn(1, 1)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "got = b.0")
                && view.isBefore(1, "b.0 = fresh")
                && view.isYetToMove(view.field(view.local(0, "b"), 0))
                && !view.isAsked(0)
                && !view.isAsked(1);
    }

    @Actor
    public void heal() {
        sample.takeTurn(0);
    }

    @Actor
    public void store() {
        sample.takeTurn(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 =
                sample.judge(view -> view.local(0, "got") == view.local(1, "fresh") ? "read the new" : "read the old");
    }
}
