package io.tricolour.explorer.internal.check;

import io.tricolour.core.Invariant;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Searches under sc, then under tso, then under arm. One late store does not cover several buffered ones, so none of the
 * three is left out. A program goes on to the next model only if it has not failed, so a story is as simple as it can be.
 */
public final class EveryModel {
    /** Where a search under weak memory that nobody asked for by name is cut short at the latest. */
    public static final long LARGEST_CAP = 4_000_000;

    private static final long SMALLEST_CAP = LARGEST_CAP / 32;

    /**
     * What one collector's searches under a weak model may cost together.
     *
     * @param growth about how many states they have for each under sc
     */
    private record Allowance(long states, int growth) {}

    // About a quarter of a minute of one core, and a minute.
    private static final Allowance UNDER_TSO = new Allowance(15_000_000, 3);
    private static final Allowance UNDER_ARM = new Allowance(55_000_000, 12);

    private EveryModel() {}

    /** The checks under each model, for a plan under sc. A batch of varied programs goes from sc to arm by itself. */
    public static List<List<PlannedCheck>> passes(List<PlannedCheck> plan) {
        List<List<PlannedCheck>> passes = new ArrayList<>();
        for (MemoryModel memory : MemoryModel.values()) {
            passes.add(plan.stream()
                    .filter(planned -> isIn(memory, planned.check()))
                    .map(planned -> new PlannedCheck(
                            planned.check()
                                    .under(
                                            planned.check().programs() instanceof Programs.Varied
                                                    ? MemoryModel.ARM
                                                    : memory),
                            planned.expectation()))
                    .toList());
        }
        return passes;
    }

    private static boolean isIn(MemoryModel pass, Check check) {
        if (check.programs() instanceof Programs.Varied) {
            // It finds more for its cost than the scenarios do under arm, so it does not wait for those.
            return pass == MemoryModel.TSO;
        }
        return pass == MemoryModel.SC || check.only() != Invariant.CYCLE_ENDS;
    }

    /**
     * What becomes of a check after the results of the earlier passes: nothing if one of them has settled it.
     *
     * @param capped whether to give it a cap, which is the same for all of a collector's searches under one model
     */
    public static Optional<PlannedCheck> after(List<CheckResult> earlier, PlannedCheck planned, boolean capped) {
        Check check = planned.check();
        if (check.memory() == MemoryModel.SC || check.programs() instanceof Programs.Varied) {
            return Optional.of(planned);
        }
        String collector = check.collector().name();
        List<CheckResult> underSc = new ArrayList<>();
        for (CheckResult result : earlier) {
            Check other = result.check();
            boolean isSc = other.memory() == MemoryModel.SC;
            if (other.collector().name().equals(collector) && Objects.equals(other.only(), check.only())) {
                if (other.programs().equals(check.programs())
                        && (result.story() != null || (isSc && !isSafe(result)))) {
                    return Optional.empty();
                }
                if (isSc) {
                    underSc.add(result);
                }
            }
        }
        return Optional.of(
                capped ? new PlannedCheck(check, new Expectation.SafeUpTo(cap(underSc, check.memory()))) : planned);
    }

    private static long cap(List<CheckResult> underSc, MemoryModel memory) {
        Allowance allowance = memory == MemoryModel.TSO ? UNDER_TSO : UNDER_ARM;
        long cap = LARGEST_CAP;
        while (cap > SMALLEST_CAP && expectedStates(underSc, allowance.growth, cap) > allowance.states) {
            cap /= 2;
        }
        return cap;
    }

    private static long expectedStates(List<CheckResult> underSc, int growth, long cap) {
        return underSc.stream()
                .mapToLong(result -> Math.min(cap, growth * result.search().states()))
                .sum();
    }

    /** For a check that runs alone: a violation gives way to one of the same program under a simpler model. */
    public static CheckResult simplest(CheckResult result) {
        for (MemoryModel memory : MemoryModel.values()) {
            if (result.verdict() != Verdict.VIOLATED || memory == result.check().memory()) {
                break;
            }
            CheckResult simpler = result.check().under(memory).run(LARGEST_CAP, states -> {});
            if (simpler.verdict() == Verdict.VIOLATED) {
                return simpler;
            }
        }
        return result;
    }

    private static boolean isSafe(CheckResult result) {
        return result.verdict() == Verdict.SAFE;
    }
}
