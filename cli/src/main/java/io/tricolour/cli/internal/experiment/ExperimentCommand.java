package io.tricolour.cli.internal.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.experiments.internal.Experiment;
import io.tricolour.experiments.internal.Findings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Runs experiments and prints what they found. A claim that does not hold is a result, so the exit code stays 0. */
@Command(
        name = "experiment",
        description = "Tests textbook claims on the real collectors, measured beside predicted.",
        footer = {
            "  tricolour experiment appel",
            "  tricolour experiment --report claims.html",
            "  tricolour list experiments"
        })
public final class ExperimentCommand extends Subcommand {
    private static final int WIDTH = 100;
    private static final int LABEL_WIDTH = 12;

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "The experiments to run; if none is named, all but barriers, which takes minutes.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) {
        List<Experiment> experiments = names.isEmpty()
                ? Experiment.all().stream()
                        .filter(experiment -> !experiment.isLong())
                        .toList()
                : names.stream().map(Experiment::named).toList();
        ObjectNode document = Json.document();
        ArrayNode results = document.putArray("results");
        int holding = 0;
        for (Experiment experiment : experiments) {
            Findings findings;
            try (Progress progress = console.progress(experiment.name())) {
                progress.update(results.size(), experiments.size());
                findings = experiment.run(progress::update);
            }
            holding += findings.holds() ? 1 : 0;
            results.add(findings.toJson());
            print(console, findings);
        }
        console.println("Claims that hold here in full: " + holding + " of " + experiments.size() + ".");
        if (names.isEmpty()) {
            Experiment.all().stream()
                    .filter(Experiment::isLong)
                    .forEach(left -> console.println(
                            "'tricolour experiment " + left.name() + "' takes minutes, and was left out."));
        }
        report.write(Pages::experiment, document);
        console.print(document);
        return ExitCode.OK;
    }

    private static void print(Console console, Findings findings) {
        JsonNode json = findings.toJson();
        boolean inPart = findings.parts().stream().anyMatch(Findings.Part::holds);
        String verdict = findings.holds()
                ? console.good("holds")
                : console.doubtful(inPart ? "holds only in part" : "does not hold here");
        console.println(console.bold(findings.experiment().name()) + ": " + verdict);
        paragraph(console, "Claim", findings.experiment().claim());
        paragraph(console, "Prediction", findings.experiment().prediction());
        findings.parts().forEach(part -> paragraph(console, part.holds() ? "Met" : "Not met", part.measurement()));
        if (json.has("reason")) {
            paragraph(console, "Reason", json.path("reason").asText());
        }
        console.println();
        console.print(table(json));
        if (json.has("note")) {
            console.println();
            paragraph(console, "Note", json.path("note").asText());
        }
        console.println();
    }

    private static Table table(JsonNode json) {
        List<Map.Entry<String, JsonNode>> columns =
                List.copyOf(json.path("columns").properties());
        Table table = new Table(
                columns.stream().map(column -> column.getValue().asText()).toArray(String[]::new));
        for (JsonNode row : json.path("rows")) {
            Object[] cells = new Object[columns.size()];
            for (int column = 0; column < cells.length; column++) {
                JsonNode cell = row.path(columns.get(column).getKey());
                if (cell.isNumber()) {
                    table.alignRight(column);
                }
                cells[column] = cell.isNumber() ? number(cell) : cell.asText();
            }
            table.row(cells);
        }
        return table;
    }

    private static String number(JsonNode cell) {
        return cell.isIntegralNumber()
                ? String.format(Locale.ROOT, "%,d", cell.asLong())
                : String.format(Locale.ROOT, "%,.2f", cell.asDouble());
    }

    private static void paragraph(Console console, String label, String text) {
        StringBuilder line = new StringBuilder("  " + label + " ".repeat(LABEL_WIDTH - 1 - label.length()));
        for (String word : text.split(" ", -1)) {
            if (line.length() + word.length() >= WIDTH) {
                console.println(line.toString());
                line = new StringBuilder(" ".repeat(LABEL_WIDTH + 1));
            }
            line.append(' ').append(word);
        }
        console.println(line.toString());
    }

    /** For shell completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Experiment.all().stream().map(Experiment::name).iterator();
        }
    }
}
