package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.WeakSet;
import io.tricolour.core.CycleKind;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.function.IntUnaryOperator;

/** The cycle of {@link Coloured}, a step at a time. */
final class ColouredWorker implements Worker {
    // Barriers leave a few grey objects at any time, which would otherwise put the end of marking off again and again.
    private static final int MOST_WORK_AT_MARK_END = 512;
    private static final int WORK_TO_SHADE = 5;
    private static final int WORK_FOR_A_REGION = 2;

    private final Coloured heap;
    private final Host host;
    private final Round round;
    private final Tracer tracer;
    private final Relocation relocation;
    private final WeakSet.Sweeper weakSweeper;
    private Phase phase = Phase.IDLE;
    private int side;
    private boolean awaitsAnswers;
    private int nextRegion;
    private int sparseLimit;

    ColouredWorker(Coloured heap, Host host) {
        this.heap = heap;
        this.host = host;
        this.round = new Round(heap.handshake, host);
        this.tracer = new Tracer(heap);
        this.relocation = new Relocation(heap, host);
        this.weakSweeper = heap.discovered.newSweeper(weak -> heap.sweepWeak(weak, side));
    }

    @Override
    public Step step(int budget) {
        if (awaitsAnswers && !round.isComplete()) {
            return Step.WAITING;
        }
        awaitsAnswers = false;
        switch (phase) {
            case IDLE -> begin();
            case MARK_START -> startMarking();
            case MARK -> mark(budget);
            case MARK_END -> endMarking();
            case CLEAR -> {
                if (!clear(budget)) {
                    return Step.WAITING;
                }
            }
            case SELECT -> select(budget);
            case RELOCATE_START -> startRelocating();
            case RELOCATE -> relocate(budget);
        }
        return phase == Phase.IDLE ? Step.CYCLE_DONE : Step.WORKED;
    }

    private void begin() {
        host.cycleStarted();
        heap.regions.pacer().traceStarted(CycleKind.FULL);
        side ^= 1;
        enter(Phase.MARK_START);
    }

    private void startMarking() {
        heap.regions.withdrawOffers();
        host.work(updateSlots(object -> {
            heap.shade(object, side);
            return object;
        }));
        enter(Phase.MARK);
        // Globals are behind the barrier, like fields.
        host.work(tracer.traceGlobals(side));
    }

    private void mark(int budget) {
        int work = heap.regions.pacer().traced(tracer.trace(side, budget));
        host.work(work);
        if (work < budget) {
            enter(Phase.MARK_END);
        }
    }

    private void endMarking() {
        int work = tracer.trace(side, MOST_WORK_AT_MARK_END);
        host.work(work);
        if (work >= MOST_WORK_AT_MARK_END) {
            enter(Phase.MARK);
        } else if (heap.memory.loadPlain(heap.anyDiscoveredWord) == 0) {
            enter(Phase.SELECT);
        } else {
            heap.memory.storePlain(heap.anyDiscoveredWord, 0);
            heap.discovered.beginSweep();
            enter(Phase.CLEAR);
        }
    }

    /** False if it can only wait for a helper. */
    private boolean clear(int budget) {
        int work = heap.regions.pacer().traced(weakSweeper.sweepSome(budget));
        host.work(work);
        if (heap.discovered.isSwept()) {
            phase = Phase.SELECT;
            round.post(phase.code(side));
            awaitsAnswers = true;
        }
        return work > 0 || awaitsAnswers;
    }

    private void select(int budget) {
        if (nextRegion == 0) {
            heap.regions.pacer().traceEnded(CycleKind.FULL);
            heap.forwarding.reset();
            sparseLimit = heap.live.sparseLimit(heap.forwarding.capacity(), host);
        }
        int work = 0;
        for (; nextRegion < heap.regions.count() && work < budget; nextRegion++) {
            heap.forwarding.drop(nextRegion);
            int span = heap.regions.spanOn(side ^ 1, nextRegion);
            work += WORK_FOR_A_REGION + (span == 0 ? 0 : judge(nextRegion, span));
        }
        host.work(work);
        if (nextRegion == heap.regions.count()) {
            nextRegion = 0;
            sparseLimit = 0;
            enter(Phase.RELOCATE_START);
        }
    }

    private int judge(int region, int span) {
        long tally = heap.live.take(region);
        int work = WORK_FOR_A_REGION + heap.marks(side ^ 1).clear(region);
        if (tally == 0) {
            heap.regions.release(region, span);
            return work;
        }
        heap.regions.moveTo(side, region, span);
        return LiveWords.words(tally) <= sparseLimit
                ? work + heap.forwarding.open(region, LiveWords.objects(tally))
                : work;
    }

    private void startRelocating() {
        heap.memory.storePlain(heap.rearrangingWord, 1);
        host.work(updateSlots(object -> relocation.relocateRoot(object, side)));
        relocation.secureSpare(side);
        heap.memory.storePlain(heap.rearrangingWord, 0);
        enter(Phase.RELOCATE);
    }

    private void relocate(int budget) {
        if (!relocation.advance(side, budget)) {
            heap.regions.pacer().cycleEnded();
            enter(Phase.IDLE);
            host.cycleEnded();
        }
    }

    /** For a stopped world. Returns the work done. */
    private int updateSlots(IntUnaryOperator update) {
        int work = 0;
        for (int mutator = 0; mutator < heap.roots.mutators(); mutator++) {
            int slots = heap.handshake.isAttached(mutator) ? heap.roots.slots() : 0;
            for (int slot = heap.roots.slot(mutator, 0); slot < heap.roots.slot(mutator, slots); slot++) {
                int object = (int) heap.memory.loadPlain(slot);
                int updated = object == 0 ? 0 : update.applyAsInt(object);
                if (updated != object) {
                    heap.memory.storePlain(slot, updated);
                }
                work += object == 0 ? 1 : WORK_TO_SHADE;
            }
        }
        return work;
    }

    /** Only a stop is waited for: a thread that comes back from one takes up the current request before it goes on. */
    private void enter(Phase next) {
        phase = next;
        awaitsAnswers = next.isStop();
        if (next.isStop()) {
            // This worker alone posts, so its stop always wins.
            round.tryStop(heap.handshake.request(), next.code(side));
        } else {
            heap.handshake.post(next.code(side));
        }
    }

    @Override
    public void keepState(SavedState state) {
        round.keepState(state);
        relocation.keepState(state);
        phase = state.keep(phase);
        side = state.keep(side);
        awaitsAnswers = state.keep(awaitsAnswers);
        nextRegion = state.keep(nextRegion);
        sparseLimit = state.keep(sparseLimit);
    }
}
