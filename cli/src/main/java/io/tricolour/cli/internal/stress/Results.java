package io.tricolour.cli.internal.stress;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The results of a run: a line as each test ends, then what there is to read about the failures, and the sum. */
final class Results {
    private static final int MOST_STORIES_TOLD = 3;

    private final Console console;
    private final boolean showsOutcomes;
    private final String format;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> gaps = new ArrayList<>();

    Results(Console console, List<String> ids, boolean showsOutcomes) {
        this.console = console;
        this.showsOutcomes = showsOutcomes;
        this.format = "%-" + ids.stream().mapToInt(String::length).reduce(4, Math::max) + "s %11s %8s  %s";
        if (!ids.isEmpty()) {
            console.println(console.bold(String.format(Locale.ROOT, format, "test", "samples", "seconds", "verdict")));
        }
    }

    void add(Row row) {
        rows.add(row);
        Findings findings = row.result().findings();
        console.println(String.format(
                Locale.ROOT,
                format,
                row.id(),
                String.format(Locale.ROOT, "%,d", findings.samples()),
                String.format(Locale.ROOT, "%.1f", row.seconds()),
                coloured(row.status(), row.word()) + (row.remark().isEmpty() ? "" : ": " + row.remark())));
        if (showsOutcomes && !findings.outcomes().isEmpty()) {
            console.println();
            console.print(outcomeTable(findings));
            console.println();
        }
    }

    /** Something that was asked for did not run, so the whole is inconclusive at best. */
    void addGap(String reason) {
        gaps.add(reason);
    }

    void printConclusion() {
        List<Row> stories = rows.stream()
                .filter(row -> row.status() != Status.PASSED && !row.story().isEmpty())
                .toList();
        for (int i = 0; i < stories.size(); i++) {
            Row row = stories.get(i);
            console.println();
            console.println(console.bold(row.id()));
            console.println(i < MOST_STORIES_TOLD ? row.story() : firstAndLastLine(row.story()));
        }
        if (!rows.isEmpty()) {
            console.println();
            console.println(sum());
        }
        gaps.forEach(gap -> console.println(console.doubtful("Inconclusive") + ": " + gap + "."));
    }

    List<JUnitXml.Case> cases() {
        List<JUnitXml.Case> cases =
                new ArrayList<>(rows.stream().map(Row::toCase).toList());
        gaps.forEach(gap -> cases.add(new JUnitXml.Case("stress", gap, 0, Status.ERROR, gap, "")));
        return cases;
    }

    ObjectNode toJson() {
        ObjectNode document = Json.document();
        ArrayNode results = document.putArray("results");
        rows.forEach(row -> row.addTo(results));
        gaps.forEach(gap -> document.withArray("inconclusive").add(gap));
        return document;
    }

    ExitCode exitCode() {
        if (has(Status.FAILED)) {
            return ExitCode.VIOLATION;
        }
        return has(Status.ERROR) || !gaps.isEmpty() ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }

    private boolean has(Status status) {
        return rows.stream().anyMatch(row -> row.status() == status);
    }

    private String sum() {
        Map<String, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> coloured(row.status(), row.word()), LinkedHashMap::new, Collectors.counting()));
        return String.format(
                Locale.ROOT,
                "%d %s in %.0f s: %s.",
                rows.size(),
                rows.size() == 1 ? "test" : "tests",
                rows.stream().mapToDouble(Row::seconds).sum(),
                counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", ")));
    }

    private String coloured(Status status, String word) {
        return switch (status) {
            case PASSED -> console.good(word);
            case FAILED -> console.bad(word);
            case ERROR -> console.doubtful(word);
        };
    }

    private static String firstAndLastLine(String story) {
        return story.substring(0, story.indexOf('\n')) + story.substring(story.lastIndexOf('\n'));
    }

    /** The real code and its broken twin side by side. */
    private static Table outcomeTable(Findings real) {
        Findings.Twin twin = real.twin();
        Map<String, Findings.Outcome> all = new TreeMap<>();
        real.outcomes().forEach(outcome -> all.put(outcome.id(), outcome));
        if (twin == null) {
            Table table = new Table("outcome", "samples", "", "meaning").alignRight(1);
            all.forEach((id, outcome) -> table.row(id, count(real, id), grade(outcome), outcome.meaning()));
            return table;
        }
        twin.findings().outcomes().forEach(outcome -> all.put(outcome.id(), outcome));
        Table table = new Table("outcome", "real", twin.name(), "", "meaning").alignRight(1, 2);
        all.forEach((id, outcome) ->
                table.row(id, count(real, id), count(twin.findings(), id), grade(outcome), outcome.meaning()));
        return table;
    }

    private static String grade(Findings.Outcome outcome) {
        return outcome.forbidden() ? "forbidden" : "allowed";
    }

    private static String count(Findings findings, String id) {
        return String.format(
                Locale.ROOT,
                "%,d",
                findings.outcomes().stream()
                        .filter(outcome -> outcome.id().equals(id))
                        .mapToLong(Findings.Outcome::count)
                        .sum());
    }
}
