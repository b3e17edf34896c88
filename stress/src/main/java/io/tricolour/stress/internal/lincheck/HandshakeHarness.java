package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Invariant;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.windows.HandshakeProbe;
import io.tricolour.stress.internal.windows.PartFixture;

/**
 * Once a round is complete, no mutator works without having heard its request, and none works at all if it was a stop.
 * Mutators come, answer, park and go meanwhile. Public for Lincheck's generated callers.
 */
public final class HandshakeHarness extends Harness {
    private static final int TRIES = 2;

    private final Memory memory;
    private final Handshake handshake;
    private final Round round;
    private final HandshakeProbe first;
    private final HandshakeProbe second;
    private int completed;
    private boolean stopped;

    public HandshakeHarness() {
        Environment environment = subject(PartFixture.class).newEnvironment();
        this.memory = environment.memory();
        this.handshake = new Handshake(environment);
        this.round = new Round(handshake, Host.SILENT);
        this.first = new HandshakeProbe(memory, handshake, 0);
        this.second = new HandshakeProbe(memory, handshake, 1);
    }

    /** Comes in, works, answers, works and leaves, as far as the collector lets it. */
    public void visit(int id, boolean detach) {
        HandshakeProbe mutator = id == 0 ? first : second;
        if (!mutator.enter()) {
            return;
        }
        work(mutator);
        if (!mutator.isRequested() || mutator.answer()) {
            work(mutator);
            mutator.leave(detach);
        }
    }

    /** A soft request with code 1 and, if all answer that, one with code 2. */
    public void ask() {
        round.post(1);
        if (await(1, false)) {
            round.post(2);
            await(2, false);
        }
    }

    public void stopAndResume() {
        if (round.tryStop(handshake.request(), 1) && await(0, true)) {
            // Gives the mutators a moment in which they must not work.
            memory.loadPlain(0);
            noteComplete(0, false);
            handshake.post(2);
        }
    }

    private boolean await(int code, boolean stop) {
        for (int attempt = 0; attempt < TRIES; attempt++) {
            if (round.isComplete()) {
                noteComplete(code, stop);
                return true;
            }
        }
        return false;
    }

    private void work(HandshakeProbe mutator) {
        memory.loadPlain(0);
        noteWork(mutator);
    }

    @Unseen
    private void noteComplete(int code, boolean stop) {
        completed = code;
        stopped = stop;
    }

    @Unseen
    private void noteWork(HandshakeProbe mutator) {
        if (stopped) {
            note(new Problem(Invariant.FORBIDDEN_OUTCOME, "a mutator works while the world is stopped", ""));
        } else if (mutator.heard() < completed) {
            note(new Problem(
                    Invariant.FORBIDDEN_OUTCOME, "a mutator works unaware of a request that counts as answered", ""));
        }
    }

    @Override
    void judge() {}
}
