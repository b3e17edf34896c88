package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.stress.internal.jcstress.Meeting;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Race.Breakage;
import io.tricolour.stress.internal.jcstress.Sample;
import io.tricolour.stress.internal.jcstress.ScenarioTrack;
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

/** Races at an object's birth and at its end: with the sweep, a reader, the refiner and the clearing. */
public final class LifetimeRaces {
    private LifetimeRaces() {}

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
    public static class AllocateAgainstSweep {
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
                ScenarioTrack.moment(SCENARIO, AllocateAgainstSweep::isStart, new Turn(0, 1), new Turn(1, 1)));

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

    /** Broken: if the store of the reference may overtake that of the value, the reader finds the object blank. */
    @JCStressTest
    @Description("One mutator makes an object, fills it in and publishes it, while another picks it up.")
    @Outcome(id = "null", expect = ACCEPTABLE, desc = "The reader came first.")
    @Outcome(id = "whole", expect = ACCEPTABLE, desc = "The reader found the object with its value.")
    @Outcome(id = "forbidden-outcome", expect = FORBIDDEN, desc = "The reader found the object without its value.")
    @Outcome(expect = FORBIDDEN, desc = "Something else went wrong, which the outcome names.")
    @State
    public static class PublishNewObject {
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
                ScenarioTrack.moment(SCENARIO, PublishNewObject::isStart, new Turn(0, 2), new Turn(1, 2)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "fresh = new 0 value 7000000")
                    && view.isBefore(1, "got = mailbox")
                    && !view.isAnyAsked();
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
    public static class StoreAgainstRefinement {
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
                ScenarioTrack.moment(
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

    /** Broken: a {@code get} that ignores the gate revives an object which the collector has given up, with its child. */
    @JCStressTest
    @Description(
            "A mutator that has answered the last handshake gets a white object, while the collector ends marking.")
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
    public static class GetAgainstClearing {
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
                ScenarioTrack.moment(SCENARIO, GetAgainstClearing::isStart, new Turn(0, 1), new Turn(1, 1)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "p = get w") && view.phase().equals("confirm") && !view.isAnyAsked();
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
}
