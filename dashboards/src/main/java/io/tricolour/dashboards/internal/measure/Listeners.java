package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapListener;
import io.tricolour.core.PauseKind;
import java.util.List;

/** Tells several listeners. */
public final class Listeners implements HeapListener {
    private final HeapListener[] listeners;

    public Listeners(List<HeapListener> listeners) {
        this.listeners = listeners.toArray(new HeapListener[0]);
    }

    @Override
    public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
        for (HeapListener listener : listeners) {
            listener.pause(mutator, kind, startNanos, endNanos, work);
        }
    }

    @Override
    public void barrierPause(int mutator, long startNanos, long endNanos, long work) {
        for (HeapListener listener : listeners) {
            listener.barrierPause(mutator, startNanos, endNanos, work);
        }
    }

    @Override
    public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        cycle(CycleKind.FULL, startNanos, endNanos, usedBytesBefore, usedBytesAfter);
    }

    @Override
    public void cycle(CycleKind kind, long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        for (HeapListener listener : listeners) {
            listener.cycle(kind, startNanos, endNanos, usedBytesBefore, usedBytesAfter);
        }
    }

    @Override
    public void worldStopped(long nanosToReach) {
        for (HeapListener listener : listeners) {
            listener.worldStopped(nanosToReach);
        }
    }

    @Override
    public void floatingGarbage(long bytes) {
        for (HeapListener listener : listeners) {
            listener.floatingGarbage(bytes);
        }
    }
}
