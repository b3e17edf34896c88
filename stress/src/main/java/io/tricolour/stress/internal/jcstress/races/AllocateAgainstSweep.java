package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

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

/** Broken: if the free blocks are not updated atomically, a block that was just taken is free again and given out twice. */
@JCStressTest
@Description("A mutator takes a block and allocates in it while the sweep frees another.")
@Outcome(
        id = "fresh block",
        expect = ACCEPTABLE,
        desc = "The mutator got there before the sweep had freed anything, and its object survives.")
@Outcome(
        id = "swept block",
        expect = ACCEPTABLE_INTERESTING,
        desc = "The mutator got the very block that the sweep has just freed, and its object survives.")
@Outcome(id = "no-lost-object", expect = FORBIDDEN, desc = "The new object was freed or overwritten.")
@Outcome(id = "forbidden-outcome", expect = FORBIDDEN, desc = "The new object lost its value.")
@Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
@State
public class AllocateAgainstSweep {
    private static final String SCENARIO = """
            setup:
              garbage = new 0
            thread mutator:
              young = new 0 value 7
              wide = new 2 value 8
              wider = new 4 value 9
              found = young.value
            """;

    static final Race RACE = new Race(
            "allocate-against-sweep",
            AllocateAgainstSweep.class,
            List.of("dijkstra"),
            Breakage.memory("split atomics", Weakening::splitAtomics),
            new ScenarioMoment(SCENARIO, AllocateAgainstSweep::isStart, new Turn(0, 1), new Turn(1, 1)));

    private final Sample sample = new Sample(RACE.track());

    private static boolean isStart(View view) {
        return view.isBefore(0, "young = new 0 value 7")
                && view.phase().equals("sweep")
                && view.inspector().isAllocated(view.heapBase());
    }

    @Actor
    public void allocate() {
        sample.takeTurn(0);
    }

    @Actor
    public void sweep() {
        sample.takeTurn(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.judge(view -> view.local(0, "young") == view.heapBase() ? "swept block" : "fresh block");
    }
}
