package io.tricolour.stress.internal.runner;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.explorer.internal.check.Row;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the results: a test that is to be safe, or a fault that is to be caught.
 *
 * @param result of the test or, for a fault, of the one that decided its trial
 * @param word the verdict in a word or two, which the sum counts by
 * @param remark what follows the word, or empty
 * @param rerun the command that runs the test again, or empty if it found nothing
 */
public record StressRow(
        String id,
        TestResult result,
        double seconds,
        Status status,
        String word,
        String remark,
        FaultTrial.@Nullable Ending ending,
        String rerun,
        boolean showsOutcomes)
        implements Row {
    public static StressRow of(TestResult result, String rerun, boolean showsOutcomes) {
        Findings findings = result.findings();
        Problem problem = findings.problem();
        Status status = switch (findings.verdict()) {
            case SAFE -> Status.PASSED;
            case VIOLATED -> Status.FAILED;
            case INCONCLUSIVE -> Status.ERROR;
        };
        String remark = problem == null ? twinRemark(findings.twin()) : briefly(problem);
        String word = findings.verdict().label();
        return new StressRow(
                result.test().id(), result, result.seconds(), status, word, remark, null, rerun, showsOutcomes);
    }

    public static StressRow of(FaultTrial trial, String rerun) {
        TestResult result = decisive(trial);
        Problem problem = result.findings().problem();
        String seen = problem == null
                ? ""
                : briefly(problem) + " in " + result.test().engine().label() + "/"
                        + result.test().name();
        FaultTrial.Ending ending = trial.ending();
        String remark = switch (ending) {
            case CAUGHT, INCONCLUSIVE -> seen;
            case LEFT_TO_CHECK ->
                "only 'check --memory " + trial.target().search().show().check().memoryLabel() + "' is sure to find it";
            case FOUND_ON_THE_WAY -> "no race showed it, only the sequential walk: " + seen;
            case ESCAPED -> problem == null ? "no test found it" : "only the unexpected " + seen;
        };
        String word = ending.label().replace('-', ' ');
        return new StressRow(
                idOf(trial.target()), result, trial.seconds(), ending.status, word, remark, ending, rerun, false);
    }

    public static String idOf(Target fault) {
        return "fault/" + fault.label();
    }

    public static TestResult decisive(FaultTrial trial) {
        return trial.catcher()
                .or(() -> trial.attempts().stream()
                        .min(Comparator.comparing(attempt -> attempt.findings().problem() == null)))
                .orElseThrow();
    }

    @Override
    public Map<String, Long> effort() {
        return Map.of("samples", result.findings().samples());
    }

    @Override
    public String abridged(String story) {
        return story.substring(0, story.indexOf('\n')) + story.substring(story.lastIndexOf('\n'));
    }

    /** The outcomes of the real code and of its broken twin, side by side. */
    @Override
    public List<List<String>> details() {
        Findings real = result.findings();
        if (!showsOutcomes || real.outcomes().isEmpty()) {
            return List.of();
        }
        Findings.Twin twin = real.twin();
        Map<String, Findings.Outcome> all = new TreeMap<>();
        Stream.of(real, twin == null ? real : twin.findings())
                .forEach(findings -> findings.outcomes().forEach(outcome -> all.put(outcome.id(), outcome)));
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("outcome", "real", twin == null ? "" : twin.name(), "", "meaning"));
        all.forEach((name, outcome) -> table.add(List.of(
                name,
                String.format(Locale.ROOT, "%,d", real.samplesOf(name)),
                twin == null
                        ? ""
                        : String.format(Locale.ROOT, "%,d", twin.findings().samplesOf(name)),
                outcome.forbidden() ? "forbidden" : "allowed",
                outcome.meaning())));
        return table;
    }

    @Override
    public String story(boolean raw) {
        Problem problem = result.findings().problem();
        return problem == null
                ? ""
                : (problem.headline() + "\n" + problem.detail()).strip() + "\nRun it again: " + rerun;
    }

    @Override
    public JUnitXml.Case test() {
        Problem problem = result.findings().problem();
        Target target = result.test().target();
        String group = ending == null ? result.test().engine().label() : "fault";
        String message = ending == null && problem != null ? problem.headline() : word + ": " + remark;
        return new JUnitXml.Case(
                "stress." + group + "." + target.collector(), id, seconds, status, message, story(false));
    }

    @Override
    public ObjectNode toJson(boolean raw) {
        StressTest test = result.test();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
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
                    .put("ending", ending.label())
                    .put("passed", status == Status.PASSED || status == Status.SKIPPED);
        }
        return json;
    }

    private static void describe(Findings findings, ObjectNode json) {
        json.put("verdict", findings.verdict().label()).put("samples", findings.samples());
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
