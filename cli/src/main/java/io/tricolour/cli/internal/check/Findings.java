package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.EmptyPromise;
import io.tricolour.explorer.internal.check.Expectation;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results of a plan: a line as each check or family ends, then the stories and the sum of it all. */
final class Findings {
    private static final int MOST_OUTCOMES_SHOWN = 32;
    private static final int MOST_STORIES_TOLD = 3;
    private static final int MOST_FAILURES_OF_A_FAMILY = 5;

    private record Entry(PlannedCheck planned, CheckResult result, JUnitXml.Case judged) {}

    private final Console console;
    private final boolean selfTest;
    private final boolean raw;
    private final List<FamilyLines.Line> lines;
    private final int idWidth;
    private final boolean oneScenario;
    private final List<Entry> entries = new ArrayList<>();
    private PromiseFindings promises = new PromiseFindings(List.of(), false);

    Findings(Console console, List<PlannedCheck> plan, boolean selfTest, boolean byFamily, boolean raw) {
        this.console = console;
        this.selfTest = selfTest;
        this.raw = raw;
        this.lines = FamilyLines.of(plan, byFamily);
        this.idWidth = lines.stream().mapToInt(line -> line.title().length()).reduce(1, Math::max);
        this.oneScenario = plan.stream()
                        .map(planned -> planned.check().programs().name())
                        .distinct()
                        .count()
                == 1;
    }

    void add(PlannedCheck planned, CheckResult result) {
        Entry entry = new Entry(planned, result, planned.judge(result));
        FamilyLines.Line line = lines.get(entries.size());
        entries.add(entry);
        if (line.size() > 1) {
            if (entries.size() == line.end()) {
                printFamily(line.title(), entries.subList(line.first(), line.end()));
            }
            return;
        }
        boolean wasSought = planned.anyScenario() && result.verdict() != Verdict.SAFE;
        String where =
                " in " + result.check().programs().name() + "/" + result.check().memoryLabel();
        printLine(planned.id(), List.of(entry), verdict(entry) + (wasSought ? where : ""));
        if (result.verdict() == Verdict.SAFE && oneScenario && !selfTest) {
            console.println("  bounds: " + result.search().bounds());
            if (result.check().programs() instanceof Programs.Given) {
                printOutcomes(result.search().outcomes());
            }
        } else if (result.check().programs() instanceof Programs.Any) {
            console.println("  bounds: " + result.search().bounds());
        }
    }

    private void printFamily(String title, List<Entry> family) {
        printLine(title, family, tally(family));
        List<Entry> failures = family.stream()
                .filter(entry -> entry.judged().status() != Status.PASSED)
                .toList();
        failures.stream()
                .limit(MOST_FAILURES_OF_A_FAMILY)
                .forEach(entry -> console.println("  " + entry.result().check().id() + "  " + verdict(entry)));
        if (failures.size() > MOST_FAILURES_OF_A_FAMILY) {
            console.println("  and " + (failures.size() - MOST_FAILURES_OF_A_FAMILY)
                    + " more; name the family for a line each");
        }
    }

    private void printLine(String title, List<Entry> checks, String verdict) {
        console.println(String.format(
                Locale.ROOT,
                "%-" + idWidth + "s %,13d states %7.1f s  %s",
                title,
                checks.stream()
                        .mapToLong(entry -> entry.result().search().states())
                        .sum(),
                checks.stream().mapToDouble(entry -> entry.result().seconds()).sum(),
                verdict));
    }

    /** {@code whole} says that the plan was all of a bare check. */
    void conclude(boolean whole) {
        if (!selfTest) {
            promises = new PromiseFindings(
                    EmptyPromise.in(entries.stream().map(Entry::result).toList()), whole);
        }
        List<Entry> stories = entries.stream()
                .filter(entry -> entry.judged().status() != Status.PASSED
                        && entry.result().story() != null)
                .toList();
        for (Entry entry : stories.subList(0, Math.min(stories.size(), MOST_STORIES_TOLD))) {
            console.println();
            console.println(console.bold(entry.result().check().id()));
            console.println(entry.result().storyText(raw).stripTrailing());
        }
        console.println();
        if (stories.size() > MOST_STORIES_TOLD) {
            console.println("For the story of any other failure, check its scenario alone.");
        }
        console.println(sum());
        promises.print(console);
    }

    List<JUnitXml.Case> cases() {
        return Stream.concat(entries.stream().map(Entry::judged), promises.cases().stream())
                .toList();
    }

    /** A violation before an exhausted heap, and one that should not have happened before a fault that was caught. */
    Optional<Counterexample> firstCounterexample() {
        return Stream.of(Status.FAILED, Status.ERROR, Status.PASSED)
                .flatMap(status ->
                        entries.stream().filter(entry -> entry.judged().status() == status))
                .flatMap(entry -> Stream.ofNullable(entry.result().counterexample()))
                .filter(counterexample -> !counterexample.schedule().isEmpty())
                .findFirst();
    }

    ObjectNode toJson(boolean withAccesses) {
        ObjectNode document = Json.document();
        ArrayNode results = document.putArray("results");
        for (Entry entry : entries) {
            ObjectNode result = ResultJson.of(entry.result(), withAccesses);
            if (selfTest) {
                result.put("expected", expectsViolation(entry) ? "violated" : "safe");
                result.put("passed", entry.judged().status() == Status.PASSED);
            }
            results.add(result);
        }
        promises.writeTo(document.putArray("emptyPromises"));
        return document;
    }

    ExitCode exitCode() {
        if (count(entries, Status.FAILED) > 0) {
            return ExitCode.VIOLATION;
        }
        if (entries.stream().anyMatch(entry -> entry.result().isHeapExhausted())) {
            return ExitCode.HEAP_EXHAUSTED;
        }
        return entries.isEmpty() || count(entries, Status.ERROR) > 0 || promises.isInconclusive()
                ? ExitCode.INCONCLUSIVE
                : ExitCode.OK;
    }

    private String verdict(Entry entry) {
        Story story = entry.result().story();
        String invariant = story == null ? "" : ": " + story.invariant();
        return switch (entry.judged().status()) {
            case PASSED -> expectsViolation(entry) ? console.good("caught") + invariant : console.good("safe");
            case FAILED ->
                story == null || expectsViolation(entry)
                        ? console.bad("FAILED") + ": " + entry.judged().message()
                        : console.bad("VIOLATED") + invariant;
            case ERROR ->
                console.doubtful("inconclusive") + ": "
                        + entry.result().search().reason();
        };
    }

    private void printOutcomes(List<Map<String, Long>> outcomes) {
        outcomes.stream()
                .filter(outcome -> !outcome.isEmpty())
                .limit(MOST_OUTCOMES_SHOWN)
                .map(outcome -> outcome.entrySet().stream()
                        .map(number -> number.getKey() + "=" + number.getValue())
                        .collect(Collectors.joining(" ")))
                .forEach(outcome -> console.println("  outcome: " + outcome));
        if (outcomes.size() > MOST_OUTCOMES_SHOWN) {
            console.println("  and " + (outcomes.size() - MOST_OUTCOMES_SHOWN) + " more, which --json lists");
        }
    }

    private String sum() {
        if (entries.isEmpty()) {
            return console.doubtful("Inconclusive") + ": there is no check in this selection, so none ran.";
        }
        return entries.size() + (entries.size() == 1 ? " check: " : " checks: ") + tally(entries) + ".";
    }

    private String tally(List<Entry> checks) {
        long caught = checks.stream()
                .filter(entry -> entry.judged().status() == Status.PASSED && expectsViolation(entry))
                .count();
        List<String> parts = new ArrayList<>();
        addPart(parts, count(checks, Status.PASSED) - caught, console.good("safe"));
        addPart(parts, caught, console.good("caught"));
        addPart(parts, count(checks, Status.FAILED), console.bad(selfTest ? "failed" : "violated"));
        addPart(parts, count(checks, Status.ERROR), console.doubtful("inconclusive"));
        return String.join(", ", parts);
    }

    private static void addPart(List<String> parts, long count, String what) {
        if (count > 0) {
            parts.add(count + " " + what);
        }
    }

    private static long count(List<Entry> checks, Status status) {
        return checks.stream()
                .filter(entry -> entry.judged().status() == status)
                .count();
    }

    private static boolean expectsViolation(Entry entry) {
        return entry.planned().expectation() instanceof Expectation.Caught;
    }
}
