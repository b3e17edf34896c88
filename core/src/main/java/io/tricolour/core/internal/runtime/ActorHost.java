package io.tricolour.core.internal.runtime;

import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.Host;
import java.util.concurrent.atomic.AtomicLongArray;

/** Keeps one actor's statistics and times its pauses. Only that actor's thread writes; anyone may read the counts. */
final class ActorHost implements Host {
    static final int WORKER = -1;
    // Keeps the counts of different actors off one cache line.
    private static final int PADDING = 16;

    private final ThreadedHeap heap;
    private final int mutator;
    private final AtomicLongArray counts;
    private int depth;
    private PauseKind kind = PauseKind.HANDSHAKE;
    private long startNanos;
    private long allWorkAtStart;
    private long ownWork;
    private boolean waited;

    ActorHost(ThreadedHeap heap, int mutator, int counters) {
        this.heap = heap;
        this.mutator = mutator;
        this.counts = new AtomicLongArray(counters + 2 * PADDING);
    }

    @Override
    public void work(long words) {
        ownWork += words;
        heap.cycles().addWork(words);
    }

    @Override
    public void count(int counter, long amount) {
        counts.setOpaque(PADDING + counter, counts.getPlain(PADDING + counter) + amount);
    }

    long counted(int counter) {
        return counts.getOpaque(PADDING + counter);
    }

    @Override
    public void beginPause(PauseKind reason) {
        if (depth++ > 0) {
            blame(reason);
            return;
        }
        startNanos = System.nanoTime();
        kind = reason;
        ownWork = 0;
        waited = false;
        allWorkAtStart = heap.cycles().work();
    }

    @Override
    public void blame(PauseKind reason) {
        if (reason.compareTo(kind) > 0) {
            kind = reason;
        }
    }

    /** From now on the pause is charged with every thread's work. */
    void waits() {
        waited = true;
    }

    @Override
    public void endPause() {
        if (--depth == 0 && mutator != WORKER) {
            long work = waited ? heap.cycles().work() - allWorkAtStart : ownWork;
            heap.listener().pause(mutator, kind, startNanos, System.nanoTime(), work);
        }
    }

    /** Ends a pause that may have been none: counting every uneventful unpark would flatter the percentiles. */
    void endPauseIfAny() {
        if (waited || ownWork > 0) {
            endPause();
        } else {
            depth--;
        }
    }

    @Override
    public void requestCycle() {
        if (heap.cycles().request()) {
            beginPause(PauseKind.HANDSHAKE);
            heap.wakeCollector();
            endPause();
        }
    }

    @Override
    public void inviteWorker() {
        heap.wakeCollector();
    }

    @Override
    public void cycleStarted() {
        heap.cycles().started();
    }

    @Override
    public void cycleEnded() {
        heap.cycles().ended();
    }

    @Override
    public void stopRequested() {
        heap.cycles().stopRequested();
    }

    @Override
    public void worldStopped() {
        heap.cycles().worldStopped();
    }
}
