package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.FullHeap;
import io.tricolour.core.internal.verify.IncrementalVerifier;
import io.tricolour.core.internal.verify.Names;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.WatchedMemory;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The invariants of one search, and what to make of a failure that is not among them. */
public final class Checks {
    private static final int SCENARIO_BUFFER = 16;
    private static final int ANY_PROGRAM_BUFFER = 2;

    private final Subject subject;
    private final Settings settings;
    private final Set<Promise> invariants = new HashSet<>();
    private final boolean oneCopy;
    private final boolean checksRoom;
    private final @Nullable SecondCopies secondCopies;

    // One run tells of each write, so each verdict builds on the last. A search jumps from state to state, so each
    // gets a whole check, whose reads and evidence are noted.
    private final @Nullable IncrementalVerifier incremental;
    private final EvidenceWatch evidence;
    private final Footprint.Builder reads;
    private final Machine machine;
    private final Verifier verifier;
    private final @Nullable Set<Map<String, Long>> allowed;
    private final long[] words;
    private @Nullable RoomCheck room;
    private @Nullable Starvation starvation;
    private @Nullable Failure obstacle;
    private boolean wantsObstacles;
    private boolean checksOrphans;

    /**
     * Checks of whatever {@code words} holds at the time.
     *
     * @param allowed the outcomes with no collector, or null if any will do
     */
    public Checks(Subject subject, Settings settings, long[] words, @Nullable Set<Map<String, Long>> allowed) {
        this(subject, settings, words, allowed, false);
    }

    /** For one run that goes only forwards, and that tells of each write. {@link #takeReads} is not for it. */
    public static Checks ofOneRun(Subject subject, Settings settings, long[] words) {
        return new Checks(subject, settings, words, null, true);
    }

    private Checks(
            Subject subject,
            Settings settings,
            long[] words,
            @Nullable Set<Map<String, Long>> allowed,
            boolean oneRun) {
        this.subject = subject;
        this.settings = settings;
        this.allowed = allowed;
        this.words = words;
        invariants.addAll(subject.promises());
        invariants.removeIf(invariant -> !settings.checks(invariant));
        oneCopy = invariants.contains(Invariant.ONE_COPY);
        checksRoom = RoomCheck.appliesTo(subject) && !Collections.disjoint(invariants, RoomCheck.INVARIANTS);
        // In a long run a count may have stuck at its limit, which is no fault.
        checksOrphans = !oneRun
                && settings.checks(Invariant.ROOM_COMES_BACK)
                && !subject.promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES);
        incremental = oneRun ? new IncrementalVerifier(subject.spec(), words, invariants) : null;
        reads = new Footprint.Builder(oneRun ? 0 : words.length);
        machine = incremental != null
                ? incremental.machine()
                : Machine.on(subject.spec(), new WatchedMemory(words, reads));
        verifier = incremental != null ? incremental.verifier() : new Verifier(machine, invariants);
        evidence = oneRun
                ? new EvidenceWatch(machine, words, Set.of())
                : new EvidenceWatch(Machine.on(subject.spec(), new ArrayMemory(words)), words, invariants);
        secondCopies = oneCopy && Verifier.tellsOfMoves(machine.collector().inspector())
                ? new SecondCopies(subject.spec(), words)
                : null;
    }

    /** How many stores a buffer holds; 0 but under tso. */
    public int bufferCapacity() {
        if (settings.memory() != MemoryModel.TSO) {
            return 0;
        }
        return subject.scenario() == null ? ANY_PROGRAM_BUFFER : SCENARIO_BUFFER;
    }

    /** How many words, from the first, a store can be late on: under arm all but the explorer's own, and else none. */
    public int wordsThatMayBeLate() {
        return settings.memory() == MemoryModel.ARM ? machine.layout().words() : 0;
    }

    boolean includes(Invariant invariant) {
        return invariants.contains(invariant);
    }

    /** Checks the invariants of a state; {@link #takeReads} then tells which bits the answer depends on. */
    @Nullable
    public Failure ofMemory() {
        try {
            Finding finding = incremental != null ? incremental.check() : checkWhole();
            return finding == null ? null : failure(finding);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            return Failure.thrown(thrown);
        }
    }

    private @Nullable Finding checkWhole() {
        reads.take();
        Finding finding = verifier.check();
        if (finding == null) {
            evidence.ofMemory(verifier);
        }
        return finding;
    }

    private Failure failure(Finding finding) {
        String text = finding.describe(Names.numbered(machine.layout().roots()));
        return new Failure(finding.invariant().label(), text.replaceFirst("\\.$", ""), finding);
    }

    /** Asks the inspector what the live page asks, which must not fail at any moment. */
    @Nullable
    public Failure ofGlance(int heapOffset) {
        Inspector inspector = machine.collector().inspector();
        try {
            inspector.phase();
            inspector.request();
            inspector.usedWords();
            inspector.colourAt(machine.layout().heapBase() + heapOffset);
            return null;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            return Failure.thrown(thrown);
        }
    }

    /** The {@linkplain #ofLeftovers leftovers}, and the account that a full heap would give, which must not fail. */
    @Nullable
    public Failure ofEnd(List<LocalState> actors) {
        Failure garbage = ofGarbage();
        if (garbage != null) {
            return garbage;
        }
        try {
            FullHeap unused = new FullHeap(machine, 1);
            return ofRoom(actors);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            return Failure.thrown(thrown);
        }
    }

    /** Tells a {@linkplain #ofOneRun run's} checks of stores that {@link #ofWrite} is not asked about. */
    public void beforeFill(int from, int count) {
        Objects.requireNonNull(incremental).beforeFill(from, count);
    }

    public String phase() {
        return machine.collector().inspector().phase();
    }

    /** The size of all that {@link #ofMemory} last reached. */
    public long reachedWords() {
        return verifier.reachedWords();
    }

    /** What has been seen so far of the things that the invariants speak of. */
    public Set<Evidence> evidence() {
        return evidence.seen(verifier);
    }

    public Footprint takeReads() {
        return reads.take();
    }

    /** Whether {@link #ofWrite} searches all that is reachable, as it must for a collector that declares its copies. */
    public boolean searchesAtEachWrite() {
        return secondCopies != null;
    }

    @Nullable
    public Failure ofWrite(int address, long before, long after) {
        if (incremental != null) {
            incremental.beforeWrite(address, after);
        }
        evidence.ofWrite(address, before, after);
        Failure declared = secondCopies == null ? null : secondCopies.ofWrite(address, after);
        return declared == null && oneCopy && PoisoningMemory.forwardsTwice(before, after)
                ? Failure.forwardedTwice(address, Header.forwardee(before), Header.forwardee(after))
                : declared;
    }

    @Nullable
    public Failure ofOutcome(Map<String, Long> outcome) {
        Scenario scenario = subject.scenario();
        if (scenario != null && allowed != null && !allowed.contains(outcome) && scenario.usesWeakReferences()) {
            Failure objection = WeakModel.objection(scenario, settings.memory(), outcome);
            if (settings.checks(Invariant.labelled(objection.label()))) {
                return objection;
            }
        }
        if (scenario == null || !settings.checks(Invariant.FORBIDDEN_OUTCOME)) {
            return null;
        }
        String subjectOfSentence = "the outcome " + OutcomeText.describe(outcome);
        if (scenario.forbidden(outcome).isPresent()) {
            return Failure.of(Invariant.FORBIDDEN_OUTCOME, subjectOfSentence + " is forbidden");
        }
        return allowed == null || allowed.contains(outcome)
                ? null
                : Failure.of(Invariant.FORBIDDEN_OUTCOME, subjectOfSentence + " cannot happen without a collector");
    }

    /** Why a mutator finds no room, if the collector is to blame. The actors are between steps. */
    public @Nullable Failure ofStarvation(List<LocalState> actors) {
        return ofStarvation(actors, Map.of());
    }

    /** The same for mutators, by number, that are in statements which were handed over to them. */
    public @Nullable Failure ofStarvation(List<LocalState> actors, Map<Integer, Statement> handedOver) {
        starvation = starvation == null ? new Starvation(subject) : starvation;
        return starvation.blame(words, actors, handedOver);
    }

    /** Checks the heap that is left at the very end, by these actors. */
    public @Nullable Failure ofLeftovers(List<LocalState> actors) {
        Failure garbage = ofGarbage();
        return garbage != null ? garbage : ofRoom(actors);
    }

    private @Nullable Failure ofRoom(List<LocalState> actors) {
        if (!checksRoom) {
            return null;
        }
        try {
            room = room == null ? new RoomCheck(subject) : room;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            return Failure.thrown(thrown);
        }
        Failure failure = room.of(words, actors);
        return failure != null && includes(Invariant.labelled(failure.label())) ? failure : null;
    }

    /** The part of the leftovers that takes no step to check. */
    public @Nullable Failure ofGarbage() {
        boolean collects = includes(Invariant.COLLECTED_IN_TWO_CYCLES);
        if (!collects && !checksOrphans && !includes(Invariant.CLEARED_IN_TWO_CYCLES)) {
            return null;
        }
        List<String> garbage = new ArrayList<>();
        try {
            boolean sound = verifier.check() == null;
            Finding uncleared = sound ? verifier.uncleared() : null;
            if (uncleared != null) {
                return failure(uncleared);
            }
            if (sound && checksOrphans) {
                Failure orphan = Orphans.in(machine, verifier, words);
                checksOrphans = orphan == null || Orphans.areFreedBy(subject);
                return checksOrphans ? orphan : null;
            }
            if (sound && collects) {
                Census census = verifier.census(object -> {
                    if (!verifier.wasReached(object.address())) {
                        garbage.add("@" + object.address());
                    }
                });
                evidence.ofLeftovers(census);
            }
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            return Failure.thrown(thrown);
        }
        return garbage.isEmpty()
                ? null
                : Failure.of(
                        Invariant.COLLECTED_IN_TWO_CYCLES,
                        "two cycles after the threads ended, the heap still holds " + String.join(", ", garbage)
                                + ", which nothing reaches");
    }

    /** Whether this failure is a violation in this search. */
    public boolean counts(Failure failure) {
        Promise only = settings.only();
        return !failure.label().equals(Failure.HEAP_EXHAUSTED)
                && (only == null
                        || failure.is(only)
                        || failure.label().equals(Failure.HIDDEN_STATE)
                        // A thread that crashes has an outcome that it cannot have without a collector.
                        || (only == Invariant.FORBIDDEN_OUTCOME && !failure.is(Invariant.NO_DEADLOCK)));
    }

    /** Whether the search should end with this failure. If not, it is remembered: some run has been cut short. */
    public boolean ends(Failure failure) {
        boolean ends = wantsObstacles || counts(failure);
        obstacle = ends || obstacle != null ? obstacle : failure;
        return ends;
    }

    /** The first failure that cut a run short without being a violation. */
    @Nullable
    public Failure obstacle() {
        return obstacle;
    }

    public void forgetObstacles() {
        obstacle = null;
        wantsObstacles = false;
    }

    /** Makes every failure end the search from now on. */
    public void wantObstacles() {
        wantsObstacles = true;
    }
}
