package io.tricolour.core.parts;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import java.util.function.IntConsumer;

/** One actor's wait for the answers to a {@link Handshake}. It belongs to that actor's state. Every method is wait-free. */
public final class Round implements Actor {
    private final Handshake handshake;
    private final Host host;
    private long awaited;
    private int nextMutator;

    /** For the actor that reports to {@code host}. */
    public Round(Handshake handshake, Host host) {
        this.handshake = handshake;
        this.host = host;
    }

    /** Posts a soft request and begins to wait for it. */
    public void post(int code) {
        awaited = handshake.post(code);
    }

    /** Begins to stop the world, if {@link Handshake#tryStop} wins. A mutator must have stopped itself first. */
    public boolean tryStop(long seen, int code) {
        if (!handshake.tryStop(seen, code)) {
            return false;
        }
        awaited = Handshake.stop(code);
        host.stopRequested();
        return true;
    }

    /** Whether all have answered or stopped; if not, ask again later. Parked mutators count as having done so. */
    public boolean isComplete() {
        return isComplete(mutator -> {});
    }

    /**
     * Like {@link #isComplete()}, and answers for each parked mutator. Under a soft request that thread may come back
     * meanwhile and answer as well, so {@code forParked} may read its roots but not write them, and may be called
     * for it again. It must acquire whatever it finds done already, or the thread's return may go unseen.
     */
    public boolean isComplete(IntConsumer forParked) {
        for (; nextMutator < handshake.mutators(); nextMutator++) {
            long status = handshake.status(nextMutator);
            if (status == Handshake.PARKED) {
                forParked.accept(nextMutator);
                // If it came back meanwhile, our answer may rest on half of its own (scenario unpark-during-confirm).
                status = Handshake.isStop(awaited) ? status : handshake.status(nextMutator);
            }
            if (status != Handshake.ABSENT && status != Handshake.PARKED && status != Handshake.answered(awaited)) {
                return false;
            }
        }
        if (Handshake.isStop(awaited)) {
            host.worldStopped();
        }
        awaited = 0;
        nextMutator = 0;
        return true;
    }

    @Override
    public void keepState(SavedState state) {
        awaited = state.keep(awaited);
        nextMutator = state.keep(nextMutator);
    }
}
