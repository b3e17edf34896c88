package io.tricolour.explorer.internal.search;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.none.NoneType;
import io.tricolour.explorer.internal.automaton.Sights;
import io.tricolour.explorer.internal.execution.Evidence;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Halt;
import io.tricolour.explorer.internal.execution.HiddenStateAudit;
import io.tricolour.explorer.internal.execution.OutcomeText;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.execution.WeakModel;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.support.internal.results.Verdict;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks every interleaving of a subject. Searches share nothing, so several may run at once. */
public final class Explorer {
    // Merging nodes costs more than it saves in a small search, and goes wrong while few results have been seen.
    private static final long STATES_BEFORE_MERGING = 50_000;

    private static final long STATES_OF_A_SCOUT = 500_000;

    private final long statesBeforeMerging;
    private final Sharing sharing;
    private final Subject subject;
    private final Settings settings;
    private final Budget budget;
    private List<Map<String, Long>> outcomes = List.of();
    private boolean audited;
    private @Nullable Sights sights;
    private Set<Evidence> evidence = Set.of();
    private boolean cycleRan;
    private String buffers = "";
    private @Nullable Failure withoutSchedule;

    Explorer(Subject subject, Settings settings, long statesBeforeMerging) {
        this(subject, settings, statesBeforeMerging, Sharing.USUAL);
    }

    Explorer(Subject subject, Settings settings, long statesBeforeMerging, Sharing sharing) {
        this.sharing = sharing;
        this.subject = subject;
        this.settings = settings;
        this.budget = new Budget(settings);
        this.statesBeforeMerging = statesBeforeMerging;
    }

    /**
     * Searches until the first failure, the end, or a limit. The result is the same each time, on any number of cores.
     *
     * @throws BadInputException if a statement fails with no collector, or the collector refuses it
     */
    public static Result check(Subject subject, Settings settings) {
        return check(subject, settings, false, null);
    }

    /** The same for a collector that is known not to {@linkplain #hidesState hide state}. */
    public static Result checkAudited(Subject subject, Settings settings) {
        return check(subject, settings, true, null);
    }

    /** The same again, and shows what the collector does. */
    public static Result checkWatched(Subject subject, Settings settings, Sights sights) {
        return check(subject, settings, true, sights);
    }

    /** Whether a check would fail before its search begins. */
    public static boolean hidesState(Subject subject) {
        return new Explorer(subject, Settings.of(MemoryModel.SC), STATES_BEFORE_MERGING)
                .audit()
                .isPresent();
    }

    private static Result check(Subject subject, Settings settings, boolean audited, @Nullable Sights sights) {
        Explorer explorer = new Explorer(subject, settings, STATES_BEFORE_MERGING);
        explorer.audited = audited;
        explorer.sights = sights;
        Promise only = settings.only();
        if (only != null
                && only != Invariant.FORBIDDEN_OUTCOME
                && !subject.promises().contains(only)) {
            String name = subject.spec().collector().name();
            return explorer.inconclusive(name + " does not promise " + only.label() + ", so there is nothing to check");
        }
        if (!subject.isSupported()) {
            return explorer.inconclusive(
                    "not supported, as " + subject.spec().collector().name() + " has no weak references");
        }
        if (only == Invariant.CYCLE_ENDS) {
            return explorer.audit().orElseGet(() -> EndlessCycles.search(subject, settings));
        }
        Scenario scenario = subject.scenario();
        if (only == Invariant.FORBIDDEN_OUTCOME && scenario == null) {
            return explorer.inconclusive("a search of any program has no outcomes, so there is nothing to check");
        }
        if (scenario == null) {
            return explorer.audit().or(explorer::scout).orElseGet(() -> explorer.search(null));
        }
        Result reference = withoutCollector(scenario, settings);
        Failure failure = reference.failure();
        if (reference.verdict() != Verdict.SAFE) {
            return explorer.inconclusive(
                    "with no collector, " + (failure != null ? failure.message() : reference.reason()));
        }
        return explorer.audit()
                .orElseGet(() ->
                        explorer.search(settings.checksOutcomes() ? new LinkedHashSet<>(reference.outcomes()) : null));
    }

    /**
     * The search that tells which outcomes a scenario may have. The limit on states is not for this one.
     *
     * @throws BadInputException if a statement fails
     */
    public static Result withoutCollector(Scenario scenario, Settings settings) {
        HeapSpec spec = HeapSpec.forCheck(
                new NoneType(),
                Map.of(),
                scenario.demand(),
                scenario.slots(),
                scenario.globals().size());
        Settings outcomesOnly =
                new Settings(settings.memory(), Invariant.FORBIDDEN_OUTCOME, Long.MAX_VALUE, states -> {});
        Result uncleared = new Explorer(
                        Subject.of(spec, scenario.withoutForbids().withCycles(0)), outcomesOnly, STATES_BEFORE_MERGING)
                .search(null);
        Failure failure = uncleared.failure();
        if (failure != null && failure.label().equals(Failure.EXCEPTION)) {
            throw new BadInputException(failure.message());
        }
        return uncleared.verdict() == Verdict.SAFE && scenario.usesWeakReferences()
                // That model has store buffers under arm too, and so lacks the outcomes that only a late store gives.
                ? uncleared.withOutcomes(Stream.concat(
                                WeakModel.outcomes(scenario, settings.memory()).stream(), uncleared.outcomes().stream())
                        .distinct()
                        .toList())
                : uncleared;
    }

    /** The audit is also the first to make the actors, initialise a heap and call {@code keepState}. */
    private Optional<Result> audit() {
        try {
            if (!audited) {
                HiddenStateAudit.of(subject);
            }
            return Optional.empty();
        } catch (Halt halt) {
            return Optional.of(result(Verdict.VIOLATED, null, halt.failure(), List.of()));
        } catch (BadInputException refused) {
            throw refused;
        } catch (RuntimeException outsideAStep) {
            return Optional.of(result(Verdict.VIOLATED, null, Failure.thrown(outsideAStep), List.of()));
        }
    }

    /** With several mutators even a simple failure lies beyond millions of states. A scout's schedule applies here too. */
    private Optional<Result> scout() {
        long mostStates = Math.min(settings.maxStates(), STATES_OF_A_SCOUT);
        Settings brief = new Settings(settings.memory(), settings.only(), mostStates, settings.progress());
        return subject.scouts().stream()
                .map(scout -> new Explorer(scout, brief, statesBeforeMerging).search(null))
                .filter(result -> result.verdict() == Verdict.VIOLATED)
                .findFirst();
    }

    /** {@code allowed} are the outcomes to expect, or null if any will do. */
    Result search(@Nullable Set<Map<String, Long>> allowed) {
        try {
            return searchUntilSettled(allowed);
        } catch (Budget.Spent spent) {
            return cutShort(String.valueOf(spent.getMessage()));
        } catch (OutOfMemoryError full) {
            return cutShort(Budget.outOfMemory());
        } catch (Halt halt) {
            return result(Verdict.VIOLATED, null, halt.failure(), List.of());
        }
    }

    private Result searchUntilSettled(@Nullable Set<Map<String, Long>> allowed) {
        StateSpace space = new StateSpace(subject, settings, allowed);
        if (sights == null) {
            return searchUntilSettled(space, allowed);
        }
        sights.begin(subject.layout(), subject.words());
        space.sights = sights;
        try {
            return searchUntilSettled(space, allowed);
        } finally {
            space.showBranchesTo(sights);
        }
    }

    private Result searchUntilSettled(StateSpace space, @Nullable Set<Map<String, Long>> allowed) {
        for (long mostStates = statesBeforeMerging; ; mostStates = Long.MAX_VALUE) {
            try {
                return conclude(space, allowed, mostStates);
            } catch (FullSearch.Restart restart) {
                withoutSchedule = null;
                space.startAgain();
                budget.startAgain();
            }
        }
    }

    private Result conclude(StateSpace space, @Nullable Set<Map<String, Long>> allowed, long mostStates) {
        Stalls stalls = new Stalls(space.codes);
        Failure failure;
        try {
            failure = new FullSearch(space, budget, stalls, sharing).run(mostStates);
        } finally {
            outcomes = space.outcomes();
            evidence = space.evidence();
            cycleRan = space.cycleRan();
            buffers = space.bufferFilled()
                    ? " with store buffers of " + space.checks().bufferCapacity()
                    : "";
        }
        if (failure != null) {
            return explain(space, failure, ShortestSchedule.Goal.NONE);
        }
        if (stalls.keepDeadlocks()) {
            return explainDeadlock(space, stalls);
        }
        Failure obstacle = space.checks().obstacle();
        if (obstacle != null) {
            space.checks().wantObstacles();
            return explain(space, obstacle, ShortestSchedule.Goal.NONE);
        }
        if (allowed != null && owesEveryOutcome() && allowed.size() > outcomes.size()) {
            allowed.removeAll(new HashSet<>(outcomes));
            String lost = "no schedule has the outcome "
                    + OutcomeText.describe(allowed.iterator().next()) + ", which can happen without a collector";
            return result(Verdict.VIOLATED, null, Failure.of(Invariant.FORBIDDEN_OUTCOME, lost), List.of());
        }
        if (subject.scenario() == null && !cycleRan) {
            return inconclusive("no cycle ever ran, so the search proves nothing");
        }
        return result(Verdict.SAFE, null, null, List.of());
    }

    /**
     * A collector need not clear all that it may. And a thread that waits for a cycle waits for another's copy to end, so
     * the two cannot overlap as they do without a collector. In a varied program any allocation may have to wait.
     */
    private boolean owesEveryOutcome() {
        Scenario scenario = subject.scenario();
        boolean mayWaitForACopy =
                scenario != null && scenario.copiesBesideAThread() && (sights != null || scenario.waitsForCycles());
        return settings.memory() == MemoryModel.SC && !subject.usesWeakReferences() && !mayWaitForACopy;
    }

    /** A deadlock that has nothing to do with a full heap goes before one that has. */
    private Result explainDeadlock(StateSpace space, Stalls stalls) {
        Expander loaded = space.learner;
        boolean starved = stalls.controls().allMatch(control -> {
            loaded.loadControl(control);
            return loaded.isStarved() || !loaded.isAtRest();
        });
        Failure blamed = !starved
                ? null
                : stalls.first((memory, control) -> {
                    loaded.loadMemory(memory);
                    loaded.loadControl(control);
                    return loaded.blameForStarvation();
                });
        if (blamed != null) {
            return explain(
                    space,
                    blamed,
                    (memory, control) -> stalls.contains(memory, control) ? loaded.blameForStarvation() : null);
        }
        Failure failure = Failure.stalled(starved);
        return explain(
                space,
                failure,
                (memory, control) ->
                        stalls.contains(memory, control) && loaded.isAtRest() && loaded.isStarved() == starved
                                ? failure
                                : null);
    }

    private Result explain(StateSpace space, Failure known, ShortestSchedule.Goal goal) {
        requireMerges(space);
        if (known.label().equals(Failure.BAD_INPUT)) {
            throw new BadInputException(known.message());
        }
        withoutSchedule = space.checks().counts(known) ? known : null;
        ShortestSchedule.Found found =
                known.label().equals(Failure.HIDDEN_STATE) ? null : ShortestSchedule.find(space, budget, goal);
        requireMerges(space);
        ShortestSchedule.Found shown =
                found == null ? new ShortestSchedule.Found(known, List.of()) : Replay.trim(subject, settings, found);
        Failure failure = shown.failure();
        List<Move> schedule = shown.schedule();
        if (space.checks().counts(failure)) {
            return result(Verdict.VIOLATED, null, failure, schedule);
        }
        return result(Verdict.INCONCLUSIVE, "some schedules cannot go on: " + failure.message(), failure, schedule);
    }

    /** A failure that is reached by way of a false merge may be no failure. */
    private static void requireMerges(StateSpace space) {
        if (!space.areMergesConfirmed()) {
            throw new FullSearch.Restart();
        }
    }

    /** A violation stays one, even if there is no room to find its schedule. */
    private Result cutShort(String reason) {
        return withoutSchedule == null
                ? inconclusive(reason)
                : result(Verdict.VIOLATED, null, withoutSchedule, List.of());
    }

    private Result inconclusive(String reason) {
        return result(Verdict.INCONCLUSIVE, reason, null, List.of());
    }

    private Result result(Verdict verdict, @Nullable String reason, @Nullable Failure failure, List<Move> schedule) {
        String bounds = subject.bounds() + ", " + settings.memory().label()
                + (settings.memory() == MemoryModel.ARM ? " with one late store at a time" : buffers);
        return new Result(verdict, budget.states(), outcomes, cycleRan, bounds, reason, failure, schedule, evidence);
    }
}
