package io.tricolour.cli.internal.hunt;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.hunt.internal.Hunt;
import io.tricolour.hunt.internal.HuntResult;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The results of some hunts: a line as each ends, then the stories and the sum of it all. */
final class Catches {
    private final Console console;
    private final boolean selfTest;
    private final boolean raw;
    private final int idWidth;
    private final List<HuntResult> results = new ArrayList<>();
    private final Set<String> leftToCheck = new HashSet<>();

    Catches(Console console, List<Hunt> plan, boolean selfTest, boolean raw) {
        this.console = console;
        this.selfTest = selfTest;
        this.raw = raw;
        this.idWidth = plan.stream().mapToInt(hunt -> hunt.id().length()).reduce(1, Math::max);
    }

    void add(HuntResult result) {
        results.add(result);
        if (expectsViolation(result) && result.verdict() == Verdict.SAFE && LeftToCheck.includes(result.hunt())) {
            leftToCheck.add(result.hunt().id());
        }
        HuntResult.Tally tally = result.tally();
        console.println(String.format(
                Locale.ROOT,
                "%-" + idWidth + "s %,9d rounds %,14d steps %7.1f s  %s",
                result.hunt().id(),
                tally.rounds(),
                tally.steps(),
                result.seconds(),
                verdict(result)));
        if (!selfTest && result.found() == null && tally.full() + tally.refused() > 0) {
            console.println(String.format(
                    Locale.ROOT,
                    "  ended early: %,d rounds on a full heap, %,d on an object that the collector refused",
                    tally.full(),
                    tally.refused()));
        }
    }

    void printConclusion() {
        for (HuntResult result : results) {
            HuntResult.Found found = result.found();
            if (found != null && status(result) != Status.PASSED) {
                console.println();
                console.println(console.bold(result.hunt().id()));
                console.println(result.storyText(raw).stripTrailing());
            }
        }
        console.println();
        console.println(sum());
    }

    List<JUnitXml.Case> cases() {
        return results.stream()
                .filter(result -> !isLeftToCheck(result))
                .map(this::judge)
                .toList();
    }

    List<JUnitXml.Skipped> skipped() {
        return results.stream()
                .filter(this::isLeftToCheck)
                .map(HuntResult::hunt)
                .map(hunt ->
                        new JUnitXml.Skipped("hunt." + hunt.collector().name(), hunt.id(), "missed: left to check"))
                .toList();
    }

    Optional<Counterexample> firstCounterexample() {
        return results.stream()
                .sorted(Comparator.comparing(result -> status(result) == Status.PASSED))
                .flatMap(result -> Stream.ofNullable(result.found()))
                .map(HuntResult.Found::counterexample)
                .findFirst();
    }

    ObjectNode toJson(boolean withAccesses) {
        ObjectNode document = Json.document();
        ArrayNode entries = document.putArray("results");
        for (HuntResult result : results) {
            ObjectNode entry = result.toJson(withAccesses);
            if (selfTest) {
                entry.put("expected", expectsViolation(result) ? "violated" : "safe");
                entry.put("leftToCheck", isLeftToCheck(result));
                entry.put("passed", status(result) == Status.PASSED);
            }
            entries.add(entry);
        }
        return document;
    }

    ExitCode exitCode() {
        if (count(Status.FAILED) > 0) {
            return ExitCode.VIOLATION;
        }
        return results.isEmpty() || count(Status.ERROR) > 0 ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }

    private String verdict(HuntResult result) {
        HuntResult.Found found = result.found();
        if (isLeftToCheck(result)) {
            return console.doubtful("missed") + ": left to check";
        }
        String invariant = found == null ? "" : ": " + found.story().invariant();
        return switch (status(result)) {
            case PASSED -> console.good(found == null ? "nothing found" : "caught") + invariant;
            case FAILED -> found == null ? console.bad("FAILED") + ": not caught" : console.bad("VIOLATED") + invariant;
            case ERROR -> console.doubtful("inconclusive") + ": " + result.reason();
        };
    }

    private String sum() {
        if (results.isEmpty()) {
            return console.doubtful("Inconclusive") + ": there is no hunt in this selection, so none ran.";
        }
        if (selfTest) {
            return count(Status.PASSED) + " of " + results.size() + " hunts ended as expected"
                    + (leftToCheck.isEmpty()
                            ? "."
                            : "; " + leftToCheck.size() + " of them missed a fault that is left to check.");
        }
        if (count(Status.FAILED) > 0) {
            return count(Status.FAILED) + " of " + results.size() + " " + console.bad("violated") + ".";
        }
        return (count(Status.ERROR) > 0 ? console.doubtful("Inconclusive") : "Nothing found") + " with seed "
                + results.get(0).hunt().seed() + ". A hunt only samples: a bug that no round reached is still there.";
    }

    private JUnitXml.Case judge(HuntResult result) {
        String message = result.found() == null && expectsViolation(result) ? "not caught" : result.summary();
        Hunt hunt = result.hunt();
        return new JUnitXml.Case(
                "hunt." + hunt.collector().name(),
                hunt.id(),
                result.seconds(),
                status(result),
                message,
                result.storyText(false));
    }

    private Status status(HuntResult result) {
        if (result.verdict() == Verdict.INCONCLUSIVE) {
            return Status.ERROR;
        }
        return (result.found() != null) == expectsViolation(result) || isLeftToCheck(result)
                ? Status.PASSED
                : Status.FAILED;
    }

    private boolean isLeftToCheck(HuntResult result) {
        return leftToCheck.contains(result.hunt().id());
    }

    private long count(Status status) {
        return results.stream().filter(result -> status(result) == status).count();
    }

    private boolean expectsViolation(HuntResult result) {
        return selfTest && result.hunt().fault() != null;
    }
}
