package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.StateSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state, a memory at a time, until one is wrong. It keeps no way back: {@link ShortestSchedule} finds that.
 *
 * <p>A large search goes in <em>rounds</em>. The threads visit many memories under the {@link Seal}, and then file the
 * successors. What could not be done under the seal is done by the search's own thread, in a fixed order. A round is
 * the same whichever thread does what, so the whole search is.
 */
final class FullSearch {
    /** The search has to start again, because merged nodes have come apart, or merging is now worth its cost. */
    static final class Restart extends RuntimeException {
        private static final long serialVersionUID = 1;

        Restart() {
            super(null, null, false, false);
        }
    }

    private static final int FIRST_REVIEW = 256;

    // New choices bring new races, and steps that are wrongly cut add states until a review. So one follows when the
    // states have grown by this part.
    private static final int SOON = 16;
    // A tier may have no end, so the next one is added after this many states at the latest.
    private static final long[] STATES_BEFORE_WIDENING = {300_000, 2_000_000, 20_000_000};

    private static final int PARCELS_OF_A_ROUND = 64;
    private static final int MOST_VISITS_OF_A_PARCEL = 32;
    // A round sees none of its own successors, so it takes only a small part of the memories.
    private static final int MEMORIES_PER_VISIT_OF_A_PARCEL = 2048;
    private static final int MOST_UNFILED_ALONE = 1 << 10;

    private final StateSpace space;
    private final Budget budget;
    private final Stalls stalls;
    private final Sharing sharing;
    private final Numbering memories;
    private final StateSet states = new StateSet();
    private final BitSet pendingMemories = new BitSet();
    private final Parcel ownParcel = new Parcel();
    private final Visitor learner;
    private final List<Parcel> parcels = new ArrayList<>();
    private final List<Visitor> readers = new ArrayList<>();
    private final List<Filer> filers = new ArrayList<>(List.of(new Filer(states)));
    private int lastMemory;
    private long visitsAlone;
    private long statesAtWidening;

    FullSearch(StateSpace space, Budget budget, Stalls stalls, Sharing sharing) {
        this.space = space;
        this.budget = budget;
        this.stalls = stalls;
        this.sharing = sharing;
        this.memories = space.learner.memories.byKey();
        this.learner = new Visitor(space.learner, space.codes, states, ownParcel);
    }

    /**
     * Returns the first failure, or null when there is none in any state.
     *
     * @throws Restart at the latest when there are more than {@code mostStates}
     */
    @Nullable
    Failure run(long mostStates) {
        Sharing.SEARCHES.incrementAndGet();
        try {
            return search(mostStates);
        } finally {
            Sharing.SEARCHES.decrementAndGet();
        }
    }

    private @Nullable Failure search(long mostStates) {
        states.reserve(memories.size());
        space.learner.start(learner);
        long nextReview = Math.min(FIRST_REVIEW, mostStates);
        Failure failure = finishVisit();
        while (failure == null) {
            // A review reads every state, so it waits until those of this tier have doubled.
            if (pendingMemories.isEmpty() || budget.states() >= nextReview) {
                if ((budget.states() > mostStates && !pendingMemories.isEmpty()) || !space.areMergesConfirmed()) {
                    throw new Restart();
                }
                review();
                nextReview = budget.states() + Math.max(budget.states() - statesAtWidening, budget.states() / SOON);
            }
            if (pendingMemories.isEmpty()) {
                return null;
            }
            if (isShared() && visitsAlone-- <= 0) {
                failure = round();
            } else {
                learner.begin(nextMemory());
                failure = finishVisit();
            }
        }
        return failure;
    }

    private boolean isShared() {
        return budget.states() >= sharing.afterStates() && space.sights == null;
    }

    private int threads() {
        return isShared() ? Math.min(PARCELS_OF_A_ROUND, sharing.threads().getAsInt()) : 1;
    }

    /** Round and round in order of number, since neighbours have much in common. */
    private int nextMemory() {
        int next = pendingMemories.nextSetBit(lastMemory);
        lastMemory = next >= 0 ? next : pendingMemories.nextSetBit(0);
        pendingMemories.clear(lastMemory);
        return lastMemory;
    }

    private @Nullable Failure finishVisit() {
        Failure failure = null;
        while (failure == null && learner.hasNext()) {
            failure = learner.expandNext();
            if (ownParcel.size() + ownParcel.newStates >= MOST_UNFILED_ALONE && failure == null) {
                fileOwn();
            }
        }
        if (failure == null) {
            fileOwn();
        }
        return failure;
    }

    private void fileOwn() {
        ownParcel.lookUp(space);
        ownParcel.complete(space, stalls);
        states.reserve(memories.size());
        filers.get(0).file(ownParcel, 0, 1);
        budget.addStates(ownParcel.newStates + filers.get(0).takeGains(pendingMemories));
        ownParcel.clear();
    }

    private @Nullable Failure round() {
        int visitsEach = Math.min(MOST_VISITS_OF_A_PARCEL, 1 + memories.size() / MEMORIES_PER_VISIT_OF_A_PARCEL);
        IntArrayList chosen = new IntArrayList();
        while (chosen.size() < PARCELS_OF_A_ROUND * visitsEach && !pendingMemories.isEmpty()) {
            chosen.add(nextMemory());
        }
        int count = (chosen.size() + visitsEach - 1) / visitsEach;
        int threads = Math.min(count, threads());
        prepare(count, threads);
        List<Parcel> used = parcels.subList(0, count);

        AtomicInteger next = new AtomicInteger();
        space.sealed(() -> Sharing.range(threads, threads).forEach(thread -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                int from = index * visitsEach;
                int[] visited = Arrays.copyOfRange(chosen.elements(), from, Math.min(chosen.size(), from + visitsEach));
                readers.get(thread).read(visited, used.get(index));
                used.get(index).lookUp(space);
            }
        }));
        boolean paid = used.stream().mapToLong(parcel -> parcel.profit).sum() > 0;
        visitsAlone = paid ? 0 : (long) sharing.pause() * chosen.size();
        file(used, threads);
        return expandLeftovers(used);
    }

    private void prepare(int parcelCount, int threads) {
        while (parcels.size() < parcelCount) {
            parcels.add(new Parcel());
        }
        while (readers.size() < threads) {
            readers.add(new Visitor(space.reader(readers.size()), space.codes, states, parcels.get(0)));
            filers.add(new Filer(states));
        }
    }

    /** Each memory gets its states in the order of the parcels, however the memories are shared out. */
    private void file(List<Parcel> filled, int threads) {
        filled.forEach(parcel -> parcel.complete(space, stalls));
        states.reserve(memories.size());
        Sharing.range(threads, threads)
                .forEach(thread -> filled.forEach(parcel -> filers.get(thread).file(parcel, thread, threads)));
        int added = filled.stream().mapToInt(parcel -> parcel.newStates).sum();
        for (Filer filer : filers) {
            added += filer.takeGains(pendingMemories);
        }
        filled.forEach(Parcel::clear);
        budget.addStates(added);
    }

    private @Nullable Failure expandLeftovers(List<Parcel> filed) {
        for (Parcel parcel : filed) {
            for (int next = 0; next < parcel.leftovers.size(); ) {
                next = learner.resume(parcel.leftovers, next);
                Failure failure = finishVisit();
                if (failure != null) {
                    return failure;
                }
            }
            parcel.leftovers.clear();
        }
        return null;
    }

    /** Expands again each state with a step that has turned out not to be atomic, or with choices that were left out. */
    private void review() {
        if (space.hasSuspects()) {
            space.markSuspects();
            reopenStale();
        }
        while (!space.isAtLastTier()
                && (pendingMemories.isEmpty() || budget.states() > STATES_BEFORE_WIDENING[space.tier()])) {
            statesAtWidening = budget.states();
            space.widen();
            reopenStale();
        }
    }

    private void reopenStale() {
        LongPredicate isStale = space.learner.staleControls();
        IntPredicate codes = code -> isStale.test(space.codes.control(code));
        int[] reopened = Sharing.range(memories.size(), threads())
                .filter(memory -> states.reopen(memory, codes))
                .toArray();
        Arrays.stream(reopened).forEach(pendingMemories::set);
    }
}
