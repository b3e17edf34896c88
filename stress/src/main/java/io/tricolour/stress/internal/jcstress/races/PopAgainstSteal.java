package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.concurrent.parts.WorkDeque;
import io.tricolour.stress.internal.jcstress.Breakage;
import io.tricolour.stress.internal.jcstress.Meeting;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Weakening;
import io.tricolour.stress.internal.windows.PartFixture;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Broken: with a load and a store in place of the compare-and-set on the top, both get the last object. */
@JCStressTest
@Description("A worker pops the two objects in its deque while a thief steals them.")
@Outcome(id = "owner took both", expect = ACCEPTABLE, desc = "The thief came late, or lost the race for the last.")
@Outcome(id = "one each", expect = ACCEPTABLE, desc = "The owner got the newer object, and the thief the older.")
@Outcome(id = "thief took both", expect = ACCEPTABLE, desc = "The owner came late, or lost the race for the last.")
@Outcome(id = "taken twice", expect = FORBIDDEN, desc = "Both took one object, and the owner's next push may be lost.")
@Outcome(id = "not taken", expect = FORBIDDEN, desc = "Both left one object, which would never be scanned.")
@State
public class PopAgainstSteal {
    static final Race RACE = new Race(
            "pop-against-steal",
            PopAgainstSteal.class,
            List.of("dijkstra"),
            Breakage.memory("split atomics", Weakening::splitAtomics),
            (collector, options, memory, seed) -> new PartTrack(PartFixture.plain(memory)));

    // Each object is a bit.
    private static final int OLDER = 1;
    private static final int NEWER = 2;
    private static final int BOTH = OLDER | NEWER;

    private final PartTrack track = (PartTrack) RACE.track();
    private final Meeting meeting = new Meeting();
    private final WorkDeque deque = new WorkDeque(track.newEnvironment(), "deque", 2);
    private int popped;
    private int stolen;

    public PopAgainstSteal() {
        deque.push(OLDER);
        deque.push(NEWER);
    }

    @Actor
    public void owner() {
        meeting.arrive();
        popped = deque.pop();
        popped |= deque.pop();
    }

    @Actor
    public void thief() {
        meeting.arrive();
        stolen = deque.steal();
        stolen |= deque.steal();
    }

    @Arbiter
    public void judge(L_Result result) {
        track.count(meeting);
        if ((popped & stolen) != 0) {
            result.r1 = "taken twice";
        } else if ((popped | stolen) != BOTH) {
            result.r1 = "not taken";
        } else {
            result.r1 = popped == BOTH ? "owner took both" : stolen == BOTH ? "thief took both" : "one each";
        }
    }
}
