package io.tricolour.core.internal.runtime;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Memory;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * The work that mutators have had to wait for: that of each stop, and that up to the end of each cycle. Those who do the
 * work note it, so a mutator that the host is slow to wake is not charged with what came afterwards. Any thread may call.
 */
final class AwaitedWork {
    // A mutator that sleeps through more stops or cycles than this knows only of the latest.
    private static final int REMEMBERED = 1024;

    private final Memory memory;
    private final int[] requestWords;
    private final AtomicLongArray ofStop = new AtomicLongArray(REMEMBERED);
    private final AtomicLongArray byEndOfCycle = new AtomicLongArray(REMEMBERED);
    private volatile long stops;
    // Whose work holds the mutators up until all have stopped. Anyone else's merely happens at the same time.
    private volatile @Nullable ActorHost stopper;

    AwaitedWork(Machine observed) {
        this.memory = observed.memory();
        this.requestWords = observed.layout().regions().stream()
                .filter(region -> region.name().equals(Handshake.REQUEST_WORD))
                .mapToInt(Layout.Region::base)
                .toArray();
    }

    void stopRequested(ActorHost actor) {
        stopper = actor;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Stops do not overlap.
    void worldStopped() {
        stops += requestWords.length == 0 ? 0 : 1;
        ofStop.set(slot(stops + 1), 0);
        stopper = null;
    }

    /** Notes an actor's work, and says whether it is part of a stop. */
    boolean add(ActorHost actor, long words) {
        if (!isStopRequested()) {
            return false;
        }
        ActorHost asking = stopper;
        if (asking != null && asking != actor) {
            return false;
        }
        ofStop.addAndGet(slot(asking == null ? stops : stops + 1), words);
        return true;
    }

    boolean isStopRequested() {
        for (int word : requestWords) {
            if (Handshake.isStop(memory.loadVolatile(word))) {
                return true;
            }
        }
        return false;
    }

    /** How often the world has stopped. Always 0 for a collector that stops it by other means than a {@link Handshake}. */
    long stops() {
        return stops;
    }

    /** The most work in one of the stops from this one on. Between two stops, a thread that had a core would have run. */
    long largestStopFrom(long first) {
        long last = stops;
        long largest = 0;
        for (long stop = Math.max(first, last - REMEMBERED + 2); stop <= last; stop++) {
            largest = Math.max(largest, ofStop.get(slot(stop)));
        }
        return largest;
    }

    void cycleEnds(long cycle, long allWork) {
        byEndOfCycle.set(slot(cycle), allWork);
    }

    /** All actors' work when this cycle ended, as it has by now. */
    long byEndOf(long cycle) {
        return byEndOfCycle.get(slot(cycle));
    }

    private static int slot(long number) {
        return (int) (number % REMEMBERED);
    }
}
