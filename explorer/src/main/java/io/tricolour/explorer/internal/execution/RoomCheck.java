package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.spi.Inspector;
import io.tricolour.explorer.internal.program.Subject;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@code room-comes-back} at the end of a run: lets everything die, fills the heap with the smallest objects and
 * with the program's largest, and compares the numbers with those of a new heap. It does not go by the inspector's
 * account alone, in which room that is lost may well pass for free. Then each mutator must get out of a heap that is
 * full of garbage.
 */
final class RoomCheck {
    static final Set<Invariant> INVARIANTS =
            Set.of(Invariant.ROOM_COMES_BACK, Invariant.ALLOCATION_ENDS, Invariant.NO_LOST_WAKEUP);

    private static final int SMALLEST_WORDS = 2;
    private static final int CYCLES_TO_EMPTY = 2;
    // What fits may depend on which space is in use.
    private static final int TRIES = 3;
    // Filling a larger heap would take longer than its run, so there it is done only if the account has changed.
    private static final int MOST_WORDS_ALWAYS_FILLED = 1024;

    private final Subject subject;
    private final Sequel run;
    private final List<Filler> fillers;
    private final Filler filler;
    private final GlobalState fresh;
    private final List<Long> freshAccount;
    private final Set<GlobalState> sound = new HashSet<>();
    private @Nullable Map<Integer, Long> capacities;

    RoomCheck(Subject subject) {
        this.subject = subject;
        this.run = new Sequel(subject.uninstrumented());
        this.fillers = IntStream.range(0, subject.mutators())
                .mapToObj(mutator -> new Filler(run, mutator, subject.mutators()))
                .toList();
        this.filler = fillers.get(0);
        this.fresh = new GlobalState(run);
        this.freshAccount = account();
    }

    /** A list takes two slots to build. */
    static boolean appliesTo(Subject subject) {
        return subject.spec().slots() >= 2 && subject.promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES);
    }

    @Nullable
    Failure of(long[] memory, List<LocalState> states) {
        run.from(memory, states);
        try {
            filler.empty(CYCLES_TO_EMPTY);
            if (subject.spec().heapWords() > MOST_WORDS_ALWAYS_FILLED
                    && account().equals(freshAccount)) {
                return null;
            }
            GlobalState emptied = new GlobalState(run);
            if (sound.contains(emptied)) {
                return null;
            }
            Failure failure = shortfall(emptied, "once everything in the heap has died and been collected");
            failure = failure != null ? failure : neglect(emptied);
            failure = failure != null || !sound.isEmpty() ? failure : afterRefusals();
            if (failure == null) {
                sound.add(emptied);
            }
            return failure;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            return Failure.of(
                    Invariant.ROOM_COMES_BACK,
                    "once everything in it has died, the heap cannot be filled again: "
                            + Failure.thrown(thrown).message());
        }
    }

    private @Nullable Failure shortfall(GlobalState emptied, String when) {
        for (Map.Entry<Integer, Long> capacity : capacities().entrySet()) {
            emptied.restore(run);
            int words = capacity.getKey();
            long most = filler.fill(words);
            for (int tries = 1; tries < TRIES && most < capacity.getValue(); tries++) {
                filler.empty(CYCLES_TO_EMPTY + tries);
                merge();
                most = Math.max(most, filler.fill(words));
            }
            if (most < capacity.getValue()) {
                return Failure.of(
                        Invariant.ROOM_COMES_BACK,
                        when + ", it has room for only " + most + " of the " + capacity.getValue() + " objects of "
                                + words + " words that it held when new");
            }
        }
        emptied.restore(run);
        long kept = usedWords() > freshAccount.get(0) ? wordsKept() : 0;
        return kept > 0
                ? Failure.of(
                        Invariant.ROOM_COMES_BACK,
                        when + ", the inspector counts " + kept + " more words as used than it does in a new heap")
                : null;
    }

    /** No scenario can give an allocation up, so that is tried here, once. A hunt's allocations fail often enough. */
    private @Nullable Failure afterRefusals() {
        int words = subject.largestObjectWords();
        if (!capacities().containsKey(words)) {
            return null;
        }
        fresh.restore(run);
        try {
            filler.askAmongFragments(words, capacities().get(words));
        } catch (RuntimeException | AssertionError refusedOutright) {
            return null;
        }
        filler.empty(CYCLES_TO_EMPTY);
        return shortfall(
                new GlobalState(run),
                "whatever the program, once a heap has refused larger objects and all in it has died");
    }

    /** A race may leave a flag raised, which does no harm until the heap is full. */
    private @Nullable Failure neglect(GlobalState emptied) {
        boolean hasThread = run.machine().collector().hasThread();
        for (int mutator = 0; mutator < fillers.size() && capacities().containsKey(SMALLEST_WORDS); mutator++) {
            emptied.restore(run);
            if (fillers.get(mutator).starvesAmongGarbage(SMALLEST_WORDS)) {
                return Failure.of(
                        hasThread ? Invariant.NO_LOST_WAKEUP : Invariant.ALLOCATION_ENDS,
                        "from now on, if the heap fills with garbage, mutator " + mutator
                                + " tries its allocation again for ever, though a full collection would make room");
            }
        }
        return null;
    }

    /** Room that is lost from a reserve leaves the numbers as they were. Some may be in use after any cycle. */
    private long wordsKept() {
        long used = usedWordsAfterUse();
        fresh.restore(run);
        return used - Math.max(freshAccount.get(0), usedWordsAfterUse());
    }

    private long usedWordsAfterUse() {
        capacities().keySet().stream().findFirst().ifPresent(filler::fill);
        filler.empty(CYCLES_TO_EMPTY * TRIES);
        return usedWords();
    }

    private long usedWords() {
        return account().get(0);
    }

    /** Fragments are no loss, if the collector merges them when it is asked for the whole heap in one piece. */
    private void merge() {
        GlobalState before = new GlobalState(run);
        try {
            filler.askFor(subject.spec().heapWords());
            filler.empty(CYCLES_TO_EMPTY);
        } catch (RuntimeException | AssertionError refused) {
            before.restore(run);
        }
    }

    private Map<Integer, Long> capacities() {
        if (capacities == null) {
            Map<Integer, Long> bySize = new TreeMap<>();
            IntStream.of(SMALLEST_WORDS, Math.max(SMALLEST_WORDS, subject.largestObjectWords()))
                    .distinct()
                    .forEach(words -> bySize.put(words, capacityWhenNew(words)));
            bySize.values().removeIf(objects -> objects == 0);
            capacities = bySize;
        }
        return capacities;
    }

    /** 0 if the collector refuses the size. Once it has taken one such object, it may not fail on the way to the brim. */
    private long capacityWhenNew(int words) {
        fresh.restore(run);
        try {
            filler.askFor(words);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError refused) {
            return 0;
        }
        fresh.restore(run);
        return filler.fill(words);
    }

    private List<Long> account() {
        run.beginStep();
        Inspector inspector = run.machine().collector().inspector();
        return List.of(inspector.usedWords(), inspector.reservedWords());
    }
}
