package io.tricolour.core.internal.runtime;

import io.tricolour.core.CycleKind;
import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.Host;
import java.util.concurrent.atomic.AtomicLongArray;

/** Keeps one actor's statistics and times its pauses. Only that actor's thread writes; anyone may read the counts. */
final class ActorHost implements Host {
    static final int WORKER = -1;
    // Keeps the counts of different actors off one cache line.
    private static final int PADDING = 16;

    private static final int TIMED_WORK = PADDING;
    private static final int UNTIMED_WORK = PADDING + 1;
    private static final int FIRST_COUNTER = PADDING + 2;

    private final ThreadedHeap heap;
    private final AwaitedWork awaited;
    private final int mutator;
    private final AtomicLongArray counts;
    private int depth;
    private PauseKind kind = PauseKind.HANDSHAKE;
    private long startNanos;
    private long stopsAtStart;
    private boolean beganInStop;
    private long allWorkAtStart;
    // The cycle whose end is the latest moment at which the pause could have found room; 0 unless it waited for room.
    private long awaitedCycle;
    private long ownWorkInStops;
    private long ownWork;
    private boolean waited;
    private boolean inBarrier;
    private volatile boolean waiting;

    ActorHost(ThreadedHeap heap, int mutator, int counters) {
        this.heap = heap;
        this.awaited = heap.awaitedWork;
        this.mutator = mutator;
        this.counts = new AtomicLongArray(FIRST_COUNTER + counters + PADDING);
    }

    @Override
    public void work(long words) {
        ownWork += words;
        ownWorkInStops += words != 0 && awaited.add(this, words) ? words : 0;
        add(depth > 0 ? TIMED_WORK : UNTIMED_WORK, words);
    }

    long timedWork() {
        return counts.getOpaque(TIMED_WORK);
    }

    long untimedWork() {
        return counts.getOpaque(UNTIMED_WORK);
    }

    boolean isWorker() {
        return mutator == WORKER;
    }

    @Override
    public void count(int counter, long amount) {
        add(FIRST_COUNTER + counter, amount);
    }

    private void add(int index, long amount) {
        counts.setOpaque(index, counts.getPlain(index) + amount);
    }

    long counted(int counter) {
        return counts.getOpaque(FIRST_COUNTER + counter);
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
        inBarrier = false;
        ownWorkInStops = 0;
        awaitedCycle = 0;
        stopsAtStart = awaited.stops();
        beganInStop = awaited.isStopRequested();
        allWorkAtStart = heap.work();
    }

    @Override
    public void beginBarrierPause() {
        if (depth++ == 0) {
            startNanos = System.nanoTime();
            ownWork = 0;
            waited = false;
            inBarrier = true;
        }
    }

    @Override
    public void blame(PauseKind reason) {
        if (reason.compareTo(kind) > 0) {
            kind = reason;
        }
    }

    /** The pause waits for the room that an allocation did not find when so many cycles had ended. */
    void waitsForRoom(long endedCycles) {
        awaitedCycle = endedCycles + 1;
        waits();
    }

    /** The pause waits for other threads, and is charged with what they had to do. */
    void waits() {
        if (!waited) {
            waited = true;
            waiting = true;
        }
    }

    /** Whether the pause in progress has had to wait for another thread. Anyone may ask. */
    boolean isWaiting() {
        return waiting;
    }

    @Override
    public void endPause() {
        if (--depth > 0 || isWorker()) {
            return;
        }
        if (waited) {
            waiting = false;
        }
        if (inBarrier) {
            heap.listener.barrierPause(mutator, startNanos, System.nanoTime(), ownWork);
        } else {
            long work = waited ? Math.max(ownWork, workAwaited()) : ownWork;
            heap.listener.pause(mutator, kind, startNanos, System.nanoTime(), work);
        }
    }

    private long workAwaited() {
        long stops = awaited.stops();
        boolean metStop = stops > stopsAtStart || (beganInStop && stops > 0);
        long forStop = metStop ? awaited.largestStopFrom(Math.min(stops, stopsAtStart + 1)) : 0;
        if (metStop && awaitedCycle == 0) {
            return ownWork - ownWorkInStops + forStop;
        }
        boolean overslept = awaitedCycle != 0 && heap.cycles.endedCount() >= awaitedCycle;
        return Math.max(forStop, (overslept ? awaited.byEndOf(awaitedCycle) : heap.work()) - allWorkAtStart);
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
        requestCycle(CycleKind.FULL);
    }

    @Override
    public void requestCycle(CycleKind least) {
        if (heap.cycles.request(least)) {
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
        heap.cycles.started();
    }

    @Override
    public void cycleEnded() {
        cycleEnded(CycleKind.FULL);
    }

    @Override
    public void cycleEnded(CycleKind ended) {
        heap.machine.layout().countCycle(ended, this);
        awaited.cycleEnds(heap.cycles.endedCount() + 1, heap.work());
        heap.cycles.ended(ended);
    }

    @Override
    public void stopRequested() {
        awaited.stopRequested(this);
        heap.cycles.stopRequested();
    }

    @Override
    public void worldStopped() {
        awaited.worldStopped();
        heap.cycles.worldStopped();
    }
}
