package io.tricolour.stress.internal.jcstress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.stress.internal.jcstress.Breakage;
import io.tricolour.stress.internal.jcstress.Meeting;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Weakening;
import io.tricolour.stress.internal.windows.HandshakeProbe;
import io.tricolour.stress.internal.windows.PartFixture;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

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
public class UnparkAgainstHandshake {
    static final Race RACE = new Race(
            "unpark-against-handshake",
            UnparkAgainstHandshake.class,
            List.of("dijkstra", "baker"),
            Breakage.memory("no fences", Weakening::releaseStores),
            (collector, options, memory, seed) -> new PartTrack(PartFixture.plain(memory)));

    private static final int CODE = 1;

    private final PartTrack track = (PartTrack) RACE.track();
    private final Meeting meeting = new Meeting();
    private final HandshakeProbe mutator;
    private final Round round;
    private boolean complete;

    public UnparkAgainstHandshake() {
        Environment environment = track.newEnvironment();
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
