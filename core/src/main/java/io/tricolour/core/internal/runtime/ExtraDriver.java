package io.tricolour.core.internal.runtime;

import io.tricolour.core.internal.machine.AddedWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.concurrent.locks.Lock;
import java.util.function.UnaryOperator;

/** Steps one extra worker, on a thread of its own. */
final class ExtraDriver {
    private final ThreadedHeap heap;
    private final AddedWorker.Sleeper sleeper;
    private final Worker guarded;
    private final Lock stepping;
    private final RightOfWay rightOfWay;
    private final WorkerThread thread;
    private int round;

    /** It holds {@code stepping} during each step. */
    ExtraDriver(ThreadedHeap heap, AddedWorker added, Host host, UnaryOperator<Worker> guard, Lock stepping) {
        this.heap = heap;
        this.sleeper = added.newActor(host);
        this.guarded = guard.apply(sleeper);
        this.stepping = stepping;
        this.rightOfWay = heap.newRightOfWay();
        this.thread = new WorkerThread(heap, added.name(), this::stepUnlessAsleep);
        added.onWakeUp(thread::wake);
    }

    WorkerThread thread() {
        return thread;
    }

    private boolean stepUnlessAsleep() {
        Step step;
        stepping.lock();
        try {
            step = guarded.step(CollectorDriver.BUDGET);
        } finally {
            stepping.unlock();
        }
        round = step == Step.WAITING && sleeper.isAwake() ? Backoff.idle(round, heap) : 0;
        if (step == Step.WORKED) {
            rightOfWay.giveIfDue();
        }
        return step == Step.WORKED || sleeper.isAwake() || sleeper.isWoken();
    }
}
