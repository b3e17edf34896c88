package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.liveness.LoopSearch;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a {@link LoopSearch} within the limits of a search, and gives its verdict. */
final class EndlessCycles {
    // A program without end has no last state under a collector that counts its operations.
    private static final long STATES_UNLESS_TOLD = 2_000_000;

    private final Subject subject;
    private final Budget budget;
    private final LoopSearch search;

    private EndlessCycles(Subject subject, Settings settings) {
        long limit = settings.maxStates() == Long.MAX_VALUE ? STATES_UNLESS_TOLD : settings.maxStates();
        this.subject = subject;
        this.budget = new Budget(new Settings(settings.memory(), settings.only(), limit, settings.progress()));
        this.search = new LoopSearch(subject, () -> budget.addStates(1));
    }

    static Result search(Subject subject, Settings settings) {
        return new EndlessCycles(subject, settings).run();
    }

    private Result run() {
        LoopSearch.Found found;
        try {
            found = search.run();
        } catch (Budget.Spent spent) {
            return inconclusive(String.valueOf(spent.getMessage()));
        } catch (OutOfMemoryError full) {
            return inconclusive(Budget.outOfMemory());
        }
        if (found == null) {
            return search.cycleRan()
                    ? result(Verdict.SAFE, null, null, List.of())
                    : inconclusive("no cycle ever ran, so the search proves nothing");
        }
        Failure failure = found.failure();
        return failure.equals(LoopSearch.ENDLESS)
                ? result(Verdict.VIOLATED, null, failure, found.schedule())
                : result(
                        Verdict.INCONCLUSIVE,
                        "some schedules cannot go on: " + failure.message(),
                        failure,
                        found.schedule());
    }

    private Result inconclusive(String reason) {
        return result(Verdict.INCONCLUSIVE, reason, null, List.of());
    }

    private Result result(Verdict verdict, @Nullable String reason, @Nullable Failure failure, List<Move> schedule) {
        String bounds = subject.bounds() + ", whole steps";
        return new Result(
                verdict, budget.states(), List.of(), search.cycleRan(), bounds, reason, failure, schedule, Set.of());
    }
}
