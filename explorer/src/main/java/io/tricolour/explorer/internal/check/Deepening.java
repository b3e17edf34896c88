package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.program.AnyProgram.UNBOUNDED;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches any program within ever larger bounds, up to those that were asked for: the <em>goal</em>. A failure that few
 * operations show is then found in a small space, and a search that is cut short has still shown something.
 *
 * <p>No finite bound reaches a goal that has none. So that goal is also tried for a limited number of states, whenever
 * the bounds so far suggest that it is within reach.
 */
public final class Deepening {
    // A search with no bound has tiers and scouts of its own, which find some long and simple failures early.
    private static final long STATES_BEFORE_FIRST_TRY = 200_000;
    private static final long STATES_OF_FIRST_TRY = 500_000;
    private static final long STATES_TO_FIND_A_LOOP = 20_000;
    // Once another operation adds this little, programs have built nearly every heap that there is.
    private static final int GROWTH_NEAR_THE_END = 3;
    // From there on each bound costs nearly as much as the goal, so a try that stops short wastes the most.
    private static final long STATES_OF_A_TRY_NEAR_THE_END = 32_000_000;
    private static final int TRY_PER_STATE_OF_ONE_CYCLE = 32;

    /** Bounds within which no program fails. */
    public record Cleared(AnyProgram bounds, long states, double seconds) {
        /** Such as {@code 2 operations, 1 cycle}. */
        public String describe() {
            return Subject.count(bounds.operations(), "operation") + ", " + Subject.count(bounds.cycles(), "cycle");
        }
    }

    private final Check check;
    private final AnyProgram goal;
    private final long maxStates;
    private final LongConsumer progress;
    private final Consumer<Cleared> listener;
    private final List<Cleared> cleared = new ArrayList<>();
    private long statesOfLastTry;

    private Deepening(Check check, AnyProgram goal, long maxStates, LongConsumer progress, Consumer<Cleared> listener) {
        this.check = check;
        this.goal = goal;
        this.maxStates = maxStates;
        this.progress = progress;
        this.listener = listener;
    }

    /** As {@link Check#run}. The listener hears of each bound as soon as it is cleared. */
    public static CheckResult run(Check check, long maxStates, LongConsumer progress, Consumer<Cleared> listener) {
        if (!(check.programs() instanceof Programs.Any any)) {
            return check.run(maxStates, progress);
        }
        long start = System.nanoTime();
        Deepening deepening = new Deepening(check, any.bounds(), maxStates, progress, listener);
        boolean direct = any.bounds().cycles() == 0 || check.only() == Invariant.CYCLE_ENDS;
        CheckResult last = direct ? check.run(maxStates, progress) : deepening.deepen();
        if (last.verdict() == Verdict.SAFE) {
            deepening.record(any.bounds(), last);
        }
        return new CheckResult(
                check,
                deepening.withLastBound(last.search()),
                Deadline.secondsSince(start),
                last.counterexample(),
                last.story(),
                List.copyOf(deepening.cleared),
                last.varied());
    }

    /** Each helper returns the result that ends the deepening, or null to go on. */
    private CheckResult deepen() {
        CheckResult end = null;
        long before = 0;
        int operations = 1;
        while (end == null) {
            end = clear(operations, 1);
            if (end != null) {
                break;
            }
            long states = lastCleared().states();
            if (operations == goal.operations()) {
                return deepenCycles();
            }
            boolean nearTheEnd = states < GROWTH_NEAR_THE_END * before;
            end = operations == 1 ? findLoop() : null;
            if (end == null && goal.operations() == UNBOUNDED && states > STATES_BEFORE_FIRST_TRY) {
                end = tryGoal(STATES_OF_FIRST_TRY);
            }
            if (end == null && goal.cycles() != 1) {
                end = clear(operations, atMostTheGoal(Math.max(2, 1 + operations / 2)));
            }
            if (end == null && goal.operations() == UNBOUNDED && nearTheEnd) {
                end = tryGoal(Math.max(STATES_OF_A_TRY_NEAR_THE_END, TRY_PER_STATE_OF_ONE_CYCLE * states));
            }
            before = states;
            boolean leaps = nearTheEnd && goal.operations() != UNBOUNDED;
            operations = leaps ? (int) Math.min(2L * operations, goal.operations()) : operations + 1;
        }
        return end;
    }

    private CheckResult deepenCycles() {
        CheckResult end = null;
        for (int cycles = 2; end == null; cycles *= 2) {
            end = goal.cycles() == UNBOUNDED
                    ? tryGoal(TRY_PER_STATE_OF_ONE_CYCLE * lastCleared().states())
                    : null;
            end = end != null ? end : clear(goal.operations(), atMostTheGoal(cycles));
        }
        return end;
    }

    private @Nullable CheckResult clear(int operations, int cycles) {
        AnyProgram bounds = goal.within(operations, cycles);
        CheckResult result = search(bounds, check.only(), maxStates);
        if (bounds.equals(goal)) {
            return result;
        }
        if (result.verdict() != Verdict.SAFE) {
            // Counting operations and cycles takes states too, so the goal may fit a limit that this bound does not.
            CheckResult ofGoal = result.hasReached(maxStates) ? tryGoal(maxStates) : null;
            return ofGoal != null ? ofGoal : result;
        }
        record(bounds, result);
        return null;
    }

    private void record(AnyProgram bounds, CheckResult safe) {
        cleared.add(new Cleared(bounds, safe.search().states(), safe.seconds()));
        listener.accept(lastCleared());
    }

    /** A try is made only if it may go twice as far as the last, so that all together cost no more than two. */
    private @Nullable CheckResult tryGoal(long states) {
        long limit = Math.min(states, maxStates);
        if (limit <= statesOfLastTry || (limit < maxStates && limit < 2 * statesOfLastTry)) {
            return null;
        }
        statesOfLastTry = limit;
        CheckResult result = search(goal, check.only(), limit);
        if (result.search().ranOutOfMemory()) {
            // Further bounds may still fit.
            statesOfLastTry = Long.MAX_VALUE;
            return null;
        }
        return result.hasReached(limit) ? null : result;
    }

    /** Only programs without end can keep a cycle going. A short look, which says nothing if it finds nothing. */
    private @Nullable CheckResult findLoop() {
        if (goal.operations() != UNBOUNDED || check.only() != null) {
            return null;
        }
        CheckResult result = search(goal, Invariant.CYCLE_ENDS, Math.min(maxStates, STATES_TO_FIND_A_LOOP));
        return result.verdict() == Verdict.VIOLATED ? result : null;
    }

    private CheckResult search(AnyProgram bounds, @Nullable Promise only, long limit) {
        return new Check(
                        new Programs.Any(bounds),
                        check.collector(),
                        check.fault(),
                        check.options(),
                        check.memory(),
                        only)
                .run(limit, progress);
    }

    private Result withLastBound(Result result) {
        if (result.verdict() != Verdict.INCONCLUSIVE || result.failure() != null || cleared.isEmpty()) {
            return result;
        }
        return result.withReason(
                result.reason() + "; the last bound cleared is " + lastCleared().describe());
    }

    private int atMostTheGoal(int cycles) {
        return goal.cycles() == UNBOUNDED ? cycles : Math.min(cycles, goal.cycles());
    }

    private Cleared lastCleared() {
        return cleared.get(cleared.size() - 1);
    }
}
