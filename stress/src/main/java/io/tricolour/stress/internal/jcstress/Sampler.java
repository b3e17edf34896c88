package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.Invariant;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.TestGrading;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.NodeType;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.vm.CompileMode;

/**
 * Runs a test's generated runner in this JVM, as jcstress does in each of its forks. Its launcher would spend seconds on
 * probing the JVM for each test, cannot stop at the first forbidden outcome, and succeeds when it has run nothing.
 */
final class Sampler {
    // Each round begins with jcstress's slow check of the test, so rounds grow; the first is short to end a failure
    // soon.
    private static final int MILLIS_OF_THE_FIRST_ROUND = 125;
    private static final int MILLIS_OF_THE_LONGEST_ROUND = 1000;
    // On a busy machine the actors seldom run at once, so a test goes on until they have, within reason.
    private static final int MEETINGS_WANTED_A_SECOND = 4000;
    private static final Duration LONGEST_OVERTIME = Duration.ofSeconds(10);
    // With fewer than this it has no verdict, so it waits longer still.
    private static final int FEWEST_MEETINGS = 100;
    private static final Duration LONGEST_WAIT_FOR_THE_FEWEST = Duration.ofSeconds(90);

    private final Track track;
    private final TestInfo info;
    private final TestResult total = new TestResult(Status.NORMAL);

    private Sampler(Class<?> test, Track track) {
        this.track = track;
        this.info = TestList.getInfo(test.getCanonicalName());
        total.setConfig(config(MILLIS_OF_THE_FIRST_ROUND));
        track.use(test);
    }

    /** Samples until the time is up or an outcome is forbidden. */
    static Findings sample(Class<?> test, Track track, Duration time) {
        if (Runtime.getRuntime().availableProcessors() < 2) {
            return Findings.of(0, Problem.inconclusive("jcstress needs two processors, and this JVM has one"));
        }
        return track.conclude(
                track.isUsable()
                        ? new Sampler(test, track).run(time)
                        : Findings.of(0, Problem.inconclusive("no state was found in which two threads can race")));
    }

    private Findings run(Duration time) {
        long wanted = Math.max(FEWEST_MEETINGS, time.toMillis() * MEETINGS_WANTED_A_SECOND / 1000);
        long start = System.nanoTime();
        for (int millis = MILLIS_OF_THE_FIRST_ROUND; ; millis = Math.min(3 * millis, MILLIS_OF_THE_LONGEST_ROUND)) {
            TestResult round = newRunner(config(millis)).run();
            if (round.status() != Status.NORMAL) {
                return findings(new Problem(
                        null, "jcstress ended with " + round.status(), String.join("\n", round.getMessages())));
            }
            total.addState(round.getCounter());
            Duration overtime = Duration.ofNanos(System.nanoTime() - start).minus(time);
            boolean enough = track.meetings() >= wanted
                    ? !overtime.isNegative()
                    : track.meetings() >= FEWEST_MEETINGS && overtime.compareTo(LONGEST_OVERTIME) > 0;
            if (enough || !TestGrading.grade(total).isPassed) {
                return findings(null);
            }
            if (overtime.compareTo(LONGEST_WAIT_FOR_THE_FEWEST) > 0) {
                return findings(Problem.inconclusive("the two actors ran at the same time in only " + track.meetings()
                        + " samples; the machine is too busy"));
            }
        }
    }

    private TestConfig config(int millis) {
        SchedulingClass anywhere = new SchedulingClass(AffinityMode.NONE, info.threads(), NodeType.PACKAGE);
        return new TestConfig(new OneRound(millis), info, 0, List.of(), CompileMode.UNIFIED, anywhere);
    }

    private static Runner<?> newRunner(TestConfig config) {
        try {
            return Class.forName(config.generatedRunnerName)
                    .asSubclass(Runner.class)
                    .getConstructor(ForkedTestConfig.class)
                    .newInstance(new ForkedTestConfig(config));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("jcstress generated no runner for " + config.name, missing);
        }
    }

    private Findings findings(@Nullable Problem trouble) {
        List<Findings.Outcome> outcomes = TestGrading.grade(total).gradingResults.values().stream()
                .map(row ->
                        new Findings.Outcome(row.id, row.count, !TestGrading.passed(row.expect, 1), row.description))
                .toList();
        Problem problem = outcomes.stream()
                .filter(outcome -> outcome.forbidden()
                        && outcome.count() > 0
                        && !outcome.id().equals(Sample.BROKE))
                .map(this::explain)
                .findFirst()
                .orElse(trouble == null ? track.firstProblem() : trouble);
        return new Findings(total.getTotalCount(), problem, outcomes, null);
    }

    private Problem explain(Findings.Outcome forbidden) {
        Invariant invariant = Arrays.stream(Invariant.values())
                .filter(candidate -> candidate.label().equals(forbidden.id()))
                .findFirst()
                .orElse(Invariant.FORBIDDEN_OUTCOME);
        Problem first = track.firstProblem();
        return first != null && first.invariant() != null
                ? first
                : new Problem(invariant, Objects.requireNonNullElse(forbidden.meaning(), forbidden.id()), "");
    }

    /** Parsing options would cost a second, which jcstress spends on counting processors. */
    private static final class OneRound extends Options {
        private final int millis;

        OneRound(int millis) {
            super(new String[0]);
            this.millis = millis;
        }

        @Override
        public int getTime() {
            return millis;
        }

        @Override
        public int getIterations() {
            return 1;
        }

        @Override
        public int getStrideSize() {
            return 64;
        }

        @Override
        public int getStrideCount() {
            return 1;
        }

        @Override
        public int getMaxFootprintMb() {
            return 64;
        }

        @Override
        public SpinLoopStyle getSpinStyle() {
            return SpinLoopStyle.THREAD_SPIN_WAIT;
        }
    }
}
