package io.tricolour.core.internal.runtime;

import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.spi.Host;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** The host of all actors of a {@link ThreadlessHeap}. It counts, and times nothing. */
final class Tally extends CycleCounts implements Host {
    private final Layout layout;
    private final List<String> counterNames;
    private final AtomicLongArray counts;
    private final AtomicLong work = new AtomicLong();
    private final AtomicLong allocatedObjects = new AtomicLong();
    private final AtomicLong allocatedWords = new AtomicLong();
    private volatile @Nullable CycleKind requested;

    Tally(Layout layout) {
        this.layout = layout;
        this.counterNames = layout.counters();
        this.counts = new AtomicLongArray(counterNames.size());
    }

    @Override
    public void work(long words) {
        if (words != 0) {
            work.addAndGet(words);
        }
    }

    @Override
    public void count(int counter, long amount) {
        counts.addAndGet(counter, amount);
    }

    @Override
    public void requestCycle() {
        requested = CycleKind.FULL;
    }

    @Override
    public void requestCycle(CycleKind kind) {
        CycleKind earlier = requested;
        requested = earlier == null ? kind : kind.orGreater(earlier);
    }

    @Override
    public void cycleStarted() {
        countStart();
    }

    @Override
    public void cycleEnded() {
        cycleEnded(CycleKind.FULL);
    }

    @Override
    public void cycleEnded(CycleKind kind) {
        requested = null;
        layout.countCycle(kind, this);
        countEnd(kind);
    }

    void allocated(int words) {
        allocatedObjects.incrementAndGet();
        allocatedWords.addAndGet(words);
    }

    boolean isCycleWanted() {
        return requested != null || isInCycle();
    }

    CycleKind wantedKind() {
        return Objects.requireNonNullElse(requested, CycleKind.FULL);
    }

    long allocatedObjects() {
        return allocatedObjects.get();
    }

    HeapStatistics statistics(String phase, long heapBytes, long usedBytes) {
        Map<String, Long> counters = new LinkedHashMap<>();
        for (int counter = 0; counter < counterNames.size(); counter++) {
            counters.put(counterNames.get(counter), counts.get(counter));
        }
        return new StatisticsSnapshot(
                phase,
                heapBytes,
                usedBytes,
                endedCount(),
                allocatedObjects(),
                allocatedWords.get() * Long.BYTES,
                work.get(),
                0,
                0,
                0,
                Collections.unmodifiableMap(counters));
    }
}
