package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.concurrent.parts.WorkDeque;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.stress.internal.jcstress.Meeting;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Race.Breakage;
import io.tricolour.stress.internal.jcstress.Track;
import io.tricolour.stress.internal.jcstress.Weakening;
import io.tricolour.stress.internal.windows.HandshakeProbe;
import io.tricolour.stress.internal.windows.PartFixture;
import java.util.List;
import java.util.function.UnaryOperator;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Races on one part, with no heap. Each sample builds its part anew. */
public final class PartRaces {
    private PartRaces() {}

    /** Broken: with a load and a store in place of the compare-and-set on the top, both get the last object. */
    @JCStressTest
    @Description("A worker pops the two objects in its deque while a thief steals them.")
    @Outcome(id = "owner took both", expect = ACCEPTABLE, desc = "The thief came late, or lost the race for the last.")
    @Outcome(id = "one each", expect = ACCEPTABLE, desc = "The owner got the newer object, and the thief the older.")
    @Outcome(id = "thief took both", expect = ACCEPTABLE, desc = "The owner came late, or lost the race for the last.")
    @Outcome(
            id = "taken twice",
            expect = FORBIDDEN,
            desc = "Both took one object, and the owner's next push may be lost.")
    @Outcome(id = "not taken", expect = FORBIDDEN, desc = "Both left one object, which would never be scanned.")
    @State
    public static class PopAgainstSteal {
        static final Race RACE = new Race(
                "pop-against-steal",
                PopAgainstSteal.class,
                List.of("dijkstra"),
                Breakage.memory("split atomics", Weakening::splitAtomics),
                (collector, options, memory, seed) -> new PartTrack(memory));

        // Each object is a bit.
        private static final int OLDER = 1;
        private static final int NEWER = 2;
        private static final int BOTH = OLDER | NEWER;

        private final PartTrack track = (PartTrack) RACE.track();
        private final Meeting meeting = new Meeting();
        private final WorkDeque deque = new WorkDeque(track.fixture.newEnvironment(), "deque", 2);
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

    /**
     * Each side stores and then loads what the other stores. Broken: with release stores in place of volatile ones, both
     * loads can overtake, on x86 too.
     */
    @JCStressTest
    @Description("A mutator parks and comes back while the collector posts a request and looks for the answers.")
    @Outcome(id = "heard", expect = ACCEPTABLE, desc = "The mutator came back after the request, and answered it.")
    @Outcome(
            id = "awaited",
            expect = ACCEPTABLE,
            desc = "The mutator came back before the request, and the collector waits for its answer.")
    @Outcome(
            id = "missed",
            expect = FORBIDDEN,
            desc = "The collector took the mutator for parked, yet it runs unaware of the request.")
    @State
    public static class UnparkAgainstHandshake {
        static final Race RACE = new Race(
                "unpark-against-handshake",
                UnparkAgainstHandshake.class,
                List.of("dijkstra", "baker"),
                Breakage.memory("no fences", Weakening::releaseStores),
                (collector, options, memory, seed) -> new PartTrack(memory));

        private static final int CODE = 1;

        private final PartTrack track = (PartTrack) RACE.track();
        private final Meeting meeting = new Meeting();
        private final HandshakeProbe mutator;
        private final Round round;
        private boolean complete;

        public UnparkAgainstHandshake() {
            Environment environment = track.fixture.newEnvironment();
            Handshake handshake = new Handshake(environment);
            this.mutator = new HandshakeProbe(environment.memory(), handshake, 0);
            this.round = new Round(handshake, Host.SILENT);
            mutator.enter();
        }

        @Actor
        public void parkAndUnpark() {
            meeting.arrive();
            mutator.leave(false);
            mutator.enter();
        }

        @Actor
        public void ask() {
            meeting.arrive();
            round.post(CODE);
            complete = round.isComplete();
        }

        @Arbiter
        public void judge(L_Result result) {
            track.count(meeting);
            if (mutator.heard() == CODE) {
                result.r1 = "heard";
            } else {
                result.r1 = complete ? "missed" : "awaited";
            }
        }
    }

    /** Knows where a part is built. */
    private static final class PartTrack extends Track {
        final PartFixture fixture;

        PartTrack(UnaryOperator<Memory> memory) {
            this.fixture = PartFixture.plain(memory);
        }
    }
}
