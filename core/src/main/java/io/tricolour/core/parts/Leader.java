package io.tricolour.core.parts;

import io.tricolour.core.CycleKind;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;

/** One actor's turn at leading a stop-the-world cycle. Stepped by itself, it is the collector's worker. */
final class Leader implements Worker {
    private final StopTheWorldCollector collector;
    private final Host host;
    private final Round round;
    private final Reclaimer reclaimer;
    private boolean leading;

    Leader(StopTheWorldCollector collector, Host host) {
        this.collector = collector;
        this.host = host;
        this.round = new Round(collector.handshake(), host);
        this.reclaimer = collector.newReclaimer(host);
    }

    @Override
    public Step step(int budget) {
        return step(budget, CycleKind.FULL);
    }

    @Override
    public Step step(int budget, CycleKind kind) {
        if (!leading) {
            return tryLead() ? Step.WORKED : Step.WAITING;
        }
        if (!tryTakeHeap()) {
            return Step.WAITING;
        }
        reclaimer.collect(kind);
        resume();
        return Step.CYCLE_DONE;
    }

    boolean isLeading() {
        return leading;
    }

    boolean tryLead() {
        leading = round.tryStop(collector.handshake().request(), 0);
        if (leading) {
            host.cycleStarted();
        }
        return leading;
    }

    /** False until every mutator has stopped. After true, collect and {@link #resume} in the same step. */
    boolean tryTakeHeap() {
        if (!round.isComplete()) {
            return false;
        }
        collector.setCollecting(true);
        return true;
    }

    Reclaimer reclaimer() {
        return reclaimer;
    }

    void resume() {
        collector.setCollecting(false);
        leading = false;
        host.cycleEnded(reclaimer.lastKind());
        collector.handshake().post(0);
    }

    @Override
    public void keepState(SavedState state) {
        round.keepState(state);
        leading = state.keep(leading);
    }
}
