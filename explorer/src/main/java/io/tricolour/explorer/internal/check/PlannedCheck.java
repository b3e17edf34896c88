package io.tricolour.explorer.internal.check;

import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.Verdict;

/** A check, and what it should find. */
public record PlannedCheck(Check check, Expectation expectation) {
    /** Holds a result of this check to the expectation. */
    public JUnitXml.Case judge(CheckResult result) {
        JUnitXml.Status status = JUnitXml.Status.ERROR;
        String message = result.summary();
        if (result.verdict() != Verdict.INCONCLUSIVE) {
            message = expectation.objection(result).orElse("");
            status = message.isEmpty() ? JUnitXml.Status.PASSED : JUnitXml.Status.FAILED;
        }
        return new JUnitXml.Case(
                "check." + check.collector().name(),
                check.id(),
                result.seconds(),
                status,
                message,
                result.storyText(false));
    }
}
