package io.tricolour.core.internal.runtime;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.ClaimQueue;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * What one mutator does when an allocation fails: it takes its turn in the {@link ClaimQueue}, helps or waits for
 * cycles, and gives up once they have freed all that they can. For that mutator's thread, but for its ration.
 */
final class Stall {
    // Any cycle is likely to make room for a small object, which therefore claims only when it fails again.
    private static final int HEAP_OVER_SMALL_OBJECT = 1024;
    private static final int HEAP_OVER_RATION = 256;
    private static final int MOST_RATIONS = 2;
    private static final long LONGEST_RATION_NANOS = 200_000_000;

    private final ThreadedHeap heap;
    private final ThreadMutator mutator;
    private final MutatorContext context;
    private final ActorHost host;
    private final ClaimQueue queue;
    private final int id;

    // Words that this mutator may allocate out of turn, by leave of the claimant.
    private final AtomicLong ration = new AtomicLong();
    private boolean turnedAway;
    private boolean hasClaim;
    private int round;
    private long endedAtLastTry;

    Stall(ThreadedHeap heap, ThreadMutator mutator, Seat seat) {
        this.heap = heap;
        this.mutator = mutator;
        this.context = seat.context;
        this.host = seat.host;
        this.queue = heap.claims;
        this.id = seat.id;
    }

    /** Whether this mutator may try to allocate: in its turn, or from its ration. */
    boolean admits(int words) {
        turnedAway = !queue.admits(id);
        return !turnedAway || (hasRation() && ration.getAndAdd(-words) >= words);
    }

    /** Whether no claim concerned the latest allocation, so that the next need not ask. */
    boolean isClear() {
        return !turnedAway && !queue.contains(id);
    }

    private boolean hasRation() {
        return ration.get() > 0;
    }

    /** Goes on from an allocation that has failed or was turned away, until {@code retry} succeeds or room is refused. */
    void await(int words, BooleanSupplier retry) {
        host.beginPause(PauseKind.STALL);
        try {
            int patience = heap.cyclesBeforeExhaustion();
            long liveBefore = Long.MAX_VALUE;
            while (patience == 0 || !collectAndRetry(words, retry, patience)) {
                claim();
                HeapExhaustedException refusal = heap.exhausted(words);
                // Other threads may have let go of objects since the last cycle, so it takes two counts that agree.
                if (patience == 0 || !heap.isShared() || refusal.liveBytes() >= liveBefore) {
                    throw refusal;
                }
                liveBefore = refusal.liveBytes();
            }
        } finally {
            turnedAway = false;
            hasClaim = false;
            queue.leave(id);
            host.endPause();
        }
    }

    /** Gives up after {@code patience} whole full cycles in which no thread allocated. */
    private boolean collectAndRetry(int words, BooleanSupplier retry, int patience) {
        Cycles cycles = heap.cycles;
        long startedBefore = cycles.mostFullStarted();
        long anyStartedBefore = cycles.startedCount();
        long allocatedByAll = heap.allocatedObjects();
        boolean isBig = words > heap.machine.layout().heapWords() / HEAP_OVER_SMALL_OBJECT;
        // One that was only turned away may well find room. If all such claimed, each claim would lead to the next.
        boolean claims = isBig && turnedAway && words > heap.freeWords();
        int rations = 0;
        round = 0;
        endedAtLastTry = cycles.endedCount();
        while (true) {
            claims |= isBig && !turnedAway;
            boolean reclaimed = reclaimInTurn(words, claims);
            claims |= reclaimed;
            endedAtLastTry = cycles.endedCount();
            long wholeCycles = cycles.fullEndedCount() - startedBefore;
            if (retry.getAsBoolean()) {
                return true;
            }
            if (reclaimed && endedAtLastTry > anyStartedBefore) {
                askForMoreThanALesserCycle();
            }
            if (!reclaimed || turnedAway || wholeCycles < 1 || !context.isOutOfRoom()) {
                continue;
            }
            if (rations < MOST_RATIONS && letOthersMoveOn(words)) {
                rations++;
            } else if (wholeCycles < patience) {
                continue;
            } else if (heap.allocatedObjects() == allocatedByAll) {
                return false;
            }
            // No more can come than were ahead in the queue, or have a ration.
            allocatedByAll = heap.allocatedObjects();
            startedBefore = cycles.mostFullStarted();
        }
    }

    /** A collector with no thread chooses for itself, as its mutators run the cycles. */
    private void askForMoreThanALesserCycle() {
        if (heap.machine.collector().hasThread() && !heap.cycles.hasEndedFullFrom(endedAtLastTry)) {
            heap.cycles.requestFullFrom(endedAtLastTry + 1);
            heap.wakeCollector();
        }
    }

    /** Does something towards room if this mutator has had its turn and found none, and says whether it did. */
    private boolean reclaimInTurn(int words, boolean claims) {
        if (claims) {
            claim();
        } else if (turnedAway) {
            queue.join(id, false);
        }
        boolean inTurn = !turnedAway && queue.admits(id);
        if (inTurn && reclaim(words) != Step.WAITING) {
            round = 0;
        } else {
            idle();
        }
        mutator.answerSlowPath();
        return inTurn;
    }

    private void claim() {
        if (!hasClaim) {
            hasClaim = true;
            queue.join(id, true);
            heap.forEachMutator(ThreadMutator::noticeClaim);
        }
    }

    private Step reclaim(int words) {
        try {
            return context.reclaim(words);
        } catch (RuntimeException | Error failure) {
            heap.abort(failure);
            throw failure;
        }
    }

    private void idle() {
        host.waitsForRoom(endedAtLastTry);
        round = Backoff.idle(round, heap);
    }

    /**
     * When there is room but not in one piece, the newest objects of the other threads may be what divides it, and
     * they would stay for as long as those threads wait. So each gets a small ration, and a while to use it. Returns
     * false if that cannot help.
     */
    private boolean letOthersMoveOn(int words) {
        List<Stall> others = new ArrayList<>();
        heap.forEachMutator(other -> {
            if (other.id() != id && other.isRunning()) {
                others.add(other.stall());
            }
        });
        long spare = heap.freeWords() - words;
        long each = Math.min(
                heap.machine.layout().heapWords() / HEAP_OVER_RATION, spare / (2L * Math.max(1, others.size())));
        if (others.isEmpty() || each <= 0) {
            return false;
        }
        others.forEach(other -> other.ration.set(each));
        long start = System.nanoTime();
        while (others.stream().anyMatch(Stall::hasRation) && System.nanoTime() - start < LONGEST_RATION_NANOS) {
            idle();
            mutator.answerSlowPath();
        }
        others.forEach(other -> other.ration.set(0));
        return true;
    }
}
