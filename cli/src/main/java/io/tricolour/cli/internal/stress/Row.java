package io.tricolour.cli.internal.stress;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.runner.FaultTrial;
import io.tricolour.stress.internal.runner.StressTest;
import io.tricolour.stress.internal.runner.Target;
import io.tricolour.stress.internal.runner.TestResult;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line of the results: a test that is to be safe, or a fault that is to be caught.
 *
 * @param result of the test or, for a fault, of the one that decided its trial
 * @param word the verdict in a word or two, which the sum counts by
 * @param remark what follows the word, or empty
 * @param rerun the command that runs the test again, or empty if it found nothing
 */
record Row(
        String id,
        TestResult result,
        double seconds,
        Status status,
        String word,
        String remark,
        FaultTrial.@Nullable Ending ending,
        String rerun) {
    static Row of(TestResult result, String rerun) {
        Findings findings = result.findings();
        Problem problem = findings.problem();
        Status status = switch (findings.verdict()) {
            case SAFE -> Status.PASSED;
            case VIOLATED -> Status.FAILED;
            case INCONCLUSIVE -> Status.ERROR;
        };
        String remark = problem == null ? twinRemark(findings.twin()) : briefly(problem);
        return new Row(result.test().id(), result, result.seconds(), status, verdict(findings), remark, null, rerun);
    }

    static Row of(FaultTrial trial, String rerun) {
        TestResult result = decisive(trial);
        Problem problem = result.findings().problem();
        String seen = problem == null
                ? ""
                : briefly(problem) + " in " + result.test().engine().label() + "/"
                        + result.test().name();
        return switch (trial.ending()) {
            case CAUGHT -> of(trial, Status.PASSED, "caught", seen, rerun);
            case LEFT_TO_CHECK ->
                of(
                        trial,
                        Status.PASSED,
                        "left to check",
                        "only 'check --memory " + trial.memoryThatShowsIt() + "' is sure to find it",
                        rerun);
            case ESCAPED ->
                of(
                        trial,
                        Status.FAILED,
                        "escaped",
                        problem == null ? "no test found it" : "only the unexpected " + seen,
                        rerun);
            case INCONCLUSIVE -> of(trial, Status.ERROR, "inconclusive", seen, rerun);
        };
    }

    private static Row of(FaultTrial trial, Status status, String word, String remark, String rerun) {
        return new Row(
                idOf(trial.target()), decisive(trial), trial.seconds(), status, word, remark, trial.ending(), rerun);
    }

    static String idOf(Target fault) {
        return "fault/" + fault.label();
    }

    static TestResult decisive(FaultTrial trial) {
        return trial.catcher()
                .or(() -> trial.attempts().stream()
                        .min(Comparator.comparing(attempt -> attempt.findings().problem() == null)))
                .orElseThrow();
    }

    /** What went wrong, with all that there is to read about it; or empty. */
    String story() {
        Problem problem = result.findings().problem();
        return problem == null
                ? ""
                : (problem.headline() + "\n" + problem.detail()).strip() + "\nRun it again: " + rerun;
    }

    JUnitXml.Case toCase() {
        Problem problem = result.findings().problem();
        Target target = result.test().target();
        String group = ending == null ? result.test().engine().label() : "fault";
        String message = ending == null && problem != null ? problem.headline() : word + ": " + remark;
        return new JUnitXml.Case("stress." + group + "." + target.collector(), id, seconds, status, message, story());
    }

    void addTo(ArrayNode results) {
        StressTest test = result.test();
        ObjectNode json = results.addObject()
                .put("id", id)
                .put("engine", test.engine().label())
                .put("collector", test.target().collector())
                .put("fault", test.target().fault());
        describe(result.findings(), json);
        json.put("seconds", Math.round(seconds * 1000) / 1000.0);
        test.target().options().forEach(json.putObject("options")::put);
        if (!rerun.isEmpty()) {
            json.put("rerun", rerun);
        }
        if (ending != null) {
            json.put("test", test.id())
                    .put("ending", ending.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .put("passed", status == Status.PASSED);
        }
    }

    private static void describe(Findings findings, ObjectNode json) {
        json.put("verdict", verdict(findings)).put("samples", findings.samples());
        Problem problem = findings.problem();
        if (problem != null && problem.invariant() != null) {
            json.putObject("violation")
                    .put("invariant", problem.invariant().label())
                    .put("message", problem.message())
                    .put("detail", problem.detail());
        } else if (problem != null) {
            json.put("reason", problem.message()).put("detail", problem.detail());
        }
        for (Findings.Outcome outcome : findings.outcomes()) {
            json.withArray("outcomes")
                    .addObject()
                    .put("outcome", outcome.id())
                    .put("count", outcome.count())
                    .put("forbidden", outcome.forbidden())
                    .put("meaning", outcome.meaning());
        }
        Findings.Twin twin = findings.twin();
        if (twin != null) {
            ObjectNode broken = json.putObject("broken")
                    .put("name", twin.name())
                    .put("samples", twin.findings().samples())
                    .put("forbiddenSamples", twin.findings().forbiddenSamples());
            twin.findings()
                    .outcomes()
                    .forEach(outcome -> broken.withObject("counts").put(outcome.id(), outcome.count()));
        }
    }

    private static String verdict(Findings findings) {
        return findings.verdict().name().toLowerCase(Locale.ROOT);
    }

    private static String briefly(Problem problem) {
        return problem.invariant() == null
                ? problem.message()
                : Objects.requireNonNull(problem.invariant()).label();
    }

    private static String twinRemark(Findings.@Nullable Twin twin) {
        return twin == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        "with %s, %,d of %,d fail",
                        twin.name(),
                        twin.findings().forbiddenSamples(),
                        twin.findings().samples());
    }
}
