package io.tricolour.hunt.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.Row;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A hunt that has ended.
 *
 * @param leftToCheck whether it missed a fault that only {@code check} is sure to find
 */
public record HuntRow(HuntResult result, boolean selfTest, boolean leftToCheck) implements Row {
    @Override
    public JUnitXml.Case test() {
        Hunt hunt = result.hunt();
        String message =
                result.verdict() == Verdict.SAFE && expectsViolation() ? word() + ": " + remark() : result.summary();
        return new JUnitXml.Case(
                "hunt." + hunt.collector().name(), hunt.id(), result.seconds(), status(), message, story(false));
    }

    @Override
    public Map<String, Long> effort() {
        return Map.of("rounds", result.tally().rounds(), "steps", result.tally().steps());
    }

    @Override
    public String word() {
        return switch (status()) {
            case PASSED -> expectsViolation() ? "caught" : "nothing found";
            case FAILED -> expectsViolation() ? "FAILED" : "VIOLATED";
            case ERROR -> "inconclusive";
            case SKIPPED -> "missed";
        };
    }

    @Override
    public String remark() {
        HuntResult.Found found = result.found();
        return found != null
                ? found.story().invariant()
                : Objects.requireNonNullElse(
                        result.reason(), leftToCheck ? "left to check" : expectsViolation() ? "not caught" : "");
    }

    @Override
    public String story(boolean raw) {
        return result.storyText(raw);
    }

    /** It may have taken hours to find. */
    @Override
    public String abridged(String story) {
        return story;
    }

    @Override
    public List<List<String>> details() {
        HuntResult.Tally tally = result.tally();
        if (selfTest || result.found() != null) {
            return List.of();
        }
        List<String> lines =
                new ArrayList<>(List.of("varied: " + result.varied().describe()));
        if (tally.endedEarly() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "ended early: %,d rounds on a full heap, %,d on an object that the collector refused, %,d as too long",
                    tally.full(),
                    tally.refused(),
                    tally.cut()));
        }
        return List.of(lines);
    }

    @Override
    public ObjectNode toJson(boolean raw) {
        ObjectNode json = result.toJson(raw);
        return selfTest
                ? json.put("expected", expectsViolation() ? "violated" : "safe")
                        .put("leftToCheck", leftToCheck)
                        .put("passed", leftToCheck || status() == Status.PASSED)
                : json;
    }

    @Override
    public Optional<Counterexample> counterexample() {
        return Optional.ofNullable(result.found()).map(HuntResult.Found::counterexample);
    }

    private Status status() {
        if (result.verdict() == Verdict.INCONCLUSIVE) {
            return Status.ERROR;
        }
        return leftToCheck
                ? Status.SKIPPED
                : (result.found() != null) == expectsViolation() ? Status.PASSED : Status.FAILED;
    }

    private boolean expectsViolation() {
        return selfTest && result.hunt().fault() != null;
    }
}
