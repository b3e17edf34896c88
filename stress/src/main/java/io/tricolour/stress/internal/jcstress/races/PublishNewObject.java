package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.stress.internal.jcstress.Breakage;
import io.tricolour.stress.internal.jcstress.Meeting;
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

/** Broken: if the store of the reference may overtake that of the value, the reader finds the object blank. */
@JCStressTest
@Description("One mutator makes an object, fills it in and publishes it, while another picks it up.")
@Outcome(id = "null", expect = ACCEPTABLE, desc = "The reader came first.")
@Outcome(id = "whole", expect = ACCEPTABLE, desc = "The reader found the object with its value.")
@Outcome(id = "forbidden-outcome", expect = FORBIDDEN, desc = "The reader found the object without its value.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class PublishNewObject {
    // The writer has a whole allocation to get through first.
    private static final int DOUBLINGS_OF_THE_READERS_DELAY = 9;

    private static final String SCENARIO = """
            global mailbox
            thread writer:
              fresh = new 0 value 7000000
              mailbox = fresh
            thread reader:
              got = mailbox
              found = got.value
              nothing = null
              absent = same got nothing
            """;

    static final Race RACE = new Race(
            "publish-new-object",
            PublishNewObject.class,
            List.of("dijkstra", "baker"),
            Breakage.memory("stores out of order", memory -> Weakening.overtaken(memory, 7_000_000)),
            new ScenarioMoment(SCENARIO, PublishNewObject::isStart, new Turn(0, 2), new Turn(1, 2)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "fresh = new 0 value 7000000")
                && view.isBefore(1, "got = mailbox")
                && !view.isAsked(0)
                && !view.isAsked(1);
    }

    @Actor
    public void writer() {
        sample.takeTurn(0);
    }

    @Actor
    public void reader() {
        sample.takeTurn(1, () -> Meeting.delay(DOUBLINGS_OF_THE_READERS_DELAY));
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.judge(view -> view.local(1, "got") == 0 ? "null" : "whole");
    }
}
