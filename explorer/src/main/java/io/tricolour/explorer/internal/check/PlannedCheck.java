package io.tricolour.explorer.internal.check;

import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A check, and what it should find.
 *
 * @param anyScenario whether the check only stands for its collector and fault, which any scenario may catch
 */
public record PlannedCheck(Check check, Expectation expectation, boolean anyScenario) {
    public PlannedCheck(Check check, Expectation expectation) {
        this(check, expectation, false);
    }

    public String id() {
        return anyScenario ? check.variant() + "/any-scenario" : check.id();
    }

    public CheckResult run(long maxStates, LongConsumer progress) {
        if (expectation instanceof Expectation.SafeUpTo cap) {
            return check.run(Math.min(maxStates, cap.states()), progress);
        }
        return anyScenario
                ? new FaultSearch(check.collector(), check.fault(), check.options()).run(List.of(), maxStates, progress)
                : check.run(maxStates, progress);
    }

    public boolean isCutShort(CheckResult result) {
        return expectation instanceof Expectation.SafeUpTo cap && result.hasReached(cap.states());
    }

    /** Holds a result of this check to the expectation. */
    public JUnitXml.Case judge(CheckResult result) {
        JUnitXml.Status status = isCutShort(result) ? JUnitXml.Status.SKIPPED : JUnitXml.Status.ERROR;
        String message = result.summary();
        if (result.verdict() != Verdict.INCONCLUSIVE) {
            message = expectation.objection(result).orElse("");
            status = message.isEmpty() ? JUnitXml.Status.PASSED : JUnitXml.Status.FAILED;
        }
        return new JUnitXml.Case(
                "check." + check.collector().name(), id(), result.seconds(), status, message, result.storyText(false));
    }
}
