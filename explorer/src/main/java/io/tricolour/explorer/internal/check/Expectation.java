package io.tricolour.explorer.internal.check;

import io.tricolour.core.internal.verify.Promises;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.support.internal.results.Verdict;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a check should find. An inconclusive search meets no expectation, and belies none. */
public sealed interface Expectation {
    /** What is wrong with a conclusive result, if anything. */
    default Optional<String> objection(CheckResult result) {
        return result.verdict() == Verdict.SAFE ? Optional.empty() : Optional.of(result.summary());
    }

    /** No violation. */
    record Safe() implements Expectation {}

    /** No violation in this many states. A larger search is <em>cut short</em>: it is not safe, and fails nothing. */
    record SafeUpTo(long states) implements Expectation {}

    /** No violation, and exactly these outcomes. */
    record Outcomes(Set<Map<String, Long>> outcomes) implements Expectation {
        @Override
        public Optional<String> objection(CheckResult result) {
            if (result.verdict() != Verdict.SAFE) {
                return Optional.of(result.summary());
            }
            return outcomes.equals(Set.copyOf(result.search().outcomes()))
                    ? Optional.empty()
                    : Optional.of("the outcomes are " + result.search().outcomes() + ", and should be " + outcomes);
        }
    }

    /** A broken invariant. A collector that merely throws, or hides state, has not been caught for its fault. */
    record Caught() implements Expectation {
        @Override
        public Optional<String> objection(CheckResult result) {
            Story story = result.story();
            if (story == null) {
                return Optional.of("the fault escaped: no schedule breaks an invariant");
            }
            return !Promises.OTHER_FAILURES.contains(story.invariant())
                    ? Optional.empty()
                    : Optional.of("no invariant was broken, but " + result.summary());
        }
    }
}
