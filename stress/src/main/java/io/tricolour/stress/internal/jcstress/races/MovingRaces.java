package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Race.Breakage;
import io.tricolour.stress.internal.jcstress.Sample;
import io.tricolour.stress.internal.jcstress.ScenarioTrack;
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

/** Races round an object that moves. */
public final class MovingRaces {
    private MovingRaces() {}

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
    public static class TwoForwarders {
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
                ScenarioTrack.moment(SCENARIO, TwoForwarders::isStart, new Turn(0, 1), new Turn(1, 1)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "item = b.0")
                    && view.isBefore(1, "item = b.0")
                    && view.isYetToMove(view.field(view.local(0, "b"), 0))
                    && !view.isAnyAsked();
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
    public static class HealAgainstStore {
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
                ScenarioTrack.moment(SCENARIO, HealAgainstStore::isStart, new Turn(0, 1), new Turn(1, 1)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "got = b.0")
                    && view.isBefore(1, "b.0 = fresh")
                    && view.isYetToMove(view.field(view.local(0, "b"), 0))
                    && !view.isAnyAsked();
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
            result.r1 = sample.judge(
                    view -> view.local(0, "got") == view.local(1, "fresh") ? "read the new" : "read the old");
        }
    }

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
    public static class CasOnMoved {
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
                ScenarioTrack.moment(SCENARIO, CasOnMoved::isStart, new Turn(0, 1), new Turn(1, 3)));

        private final Sample sample = new Sample(RACE.track());

        private static boolean isStart(View view) {
            return view.isBefore(0, "removed = cas b.0 item null")
                    && view.inspector().isInFromSpace(view.field(view.local(0, "b"), 0))
                    && !view.isAnyAsked();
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
}
