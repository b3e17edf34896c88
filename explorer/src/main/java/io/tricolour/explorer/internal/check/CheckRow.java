package io.tricolour.explorer.internal.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.explorer.internal.execution.OutcomeText;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A check that has ended.
 *
 * @param alone whether its scenario is the only one, so that there is room for its bounds and outcomes
 */
public record CheckRow(PlannedCheck planned, CheckResult result, JUnitXml.Case test, boolean selfTest, boolean alone)
        implements Row {
    private static final int MOST_OUTCOMES_SHOWN = 32;

    @Override
    public Map<String, Long> effort() {
        return Map.of("states", result.search().states());
    }

    @Override
    public String word() {
        return switch (test.status()) {
            case PASSED -> expectsViolation() ? "caught" : "safe";
            case FAILED -> result.story() == null || expectsViolation() ? "FAILED" : "VIOLATED";
            case ERROR -> "inconclusive";
            case SKIPPED -> "cut short";
        };
    }

    @Override
    public String remark() {
        Story story = result.story();
        Check check = result.check();
        String cause = result.verdict() == Verdict.INCONCLUSIVE
                ? String.valueOf(result.search().reason())
                : story == null || word().equals("FAILED") ? test.message() : story.invariant();
        boolean wasSought = planned.anyScenario() && result.verdict() != Verdict.SAFE;
        return wasSought ? cause + " in " + check.programs().name() + "/" + check.memoryLabel() : cause;
    }

    @Override
    public String story(boolean raw) {
        return result.storyText(raw);
    }

    @Override
    public List<List<String>> details() {
        boolean any = !(result.check().programs() instanceof Programs.Given);
        if (!any && (result.verdict() != Verdict.SAFE || !alone || selfTest)) {
            return List.of();
        }
        List<String> lines =
                new ArrayList<>(List.of("bounds: " + result.search().bounds()));
        List<Map<String, Long>> outcomes = any ? List.of() : result.search().outcomes();
        outcomes.stream()
                .filter(outcome -> !outcome.isEmpty())
                .limit(MOST_OUTCOMES_SHOWN)
                .map(OutcomeText::describe)
                .forEach(outcome -> lines.add("outcome: " + outcome));
        if (outcomes.size() > MOST_OUTCOMES_SHOWN) {
            lines.add("and " + (outcomes.size() - MOST_OUTCOMES_SHOWN) + " more, which --json lists");
        }
        return lines.stream().map(List::of).toList();
    }

    @Override
    public ObjectNode toJson(boolean raw) {
        ObjectNode json = ResultJson.of(result, raw).put("cutShort", planned.isCutShort(result));
        return selfTest
                ? json.put("expected", expectsViolation() ? "violated" : "safe")
                        .put("passed", test.status() == Status.PASSED)
                : json;
    }

    @Override
    public Optional<Counterexample> counterexample() {
        return Optional.ofNullable(result.counterexample());
    }

    @Override
    public boolean isHeapExhausted() {
        return result.isHeapExhausted();
    }

    private boolean expectsViolation() {
        return planned.expectation() instanceof Expectation.Caught;
    }
}
