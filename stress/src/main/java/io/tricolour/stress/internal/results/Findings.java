package io.tricolour.stress.internal.results;

import io.tricolour.support.internal.results.Verdict;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an engine found in one test. With no sample it is never safe.
 *
 * @param samples Lincheck's invocations, jcstress's samples or the soak's operations
 * @param outcomes how often jcstress saw each; empty for the other engines
 * @param twin what the same race showed with a part broken on purpose, if that was tried
 */
public record Findings(
        long samples,
        @Nullable Problem problem,
        List<Outcome> outcomes,
        @Nullable Twin twin) implements Serializable {
    /** One line of a jcstress test's table. */
    public record Outcome(String id, long count, boolean forbidden, String meaning) implements Serializable {}

    /** A race with a part broken on purpose. It shows what the test can see, and has no say in the verdict. */
    public record Twin(String name, Findings findings) implements Serializable {}

    public Findings {
        outcomes = List.copyOf(outcomes);
        if (samples == 0 && problem == null) {
            problem = Problem.inconclusive("the engine took no sample");
        }
    }

    public static Findings of(long samples, @Nullable Problem problem) {
        return new Findings(samples, problem, List.of(), null);
    }

    public Findings with(Problem newProblem) {
        return new Findings(samples, newProblem, outcomes, twin);
    }

    public Findings beside(Twin broken) {
        return new Findings(samples, problem, outcomes, broken);
    }

    public long samplesOf(String outcome) {
        return outcomes.stream()
                .filter(seen -> seen.id().equals(outcome))
                .mapToLong(Outcome::count)
                .sum();
    }

    public long forbiddenSamples() {
        return outcomes.stream()
                .filter(Outcome::forbidden)
                .mapToLong(Outcome::count)
                .sum();
    }

    public Verdict verdict() {
        if (problem == null) {
            return Verdict.SAFE;
        }
        return problem.invariant() == null ? Verdict.INCONCLUSIVE : Verdict.VIOLATED;
    }
}
