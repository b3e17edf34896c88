package io.tricolour.cli.internal.suite;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Mixins;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.coverage.Coverage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A suite whose failures have stories that replay, and whose coverage is counted. */
public abstract class SearchSuite extends Suite {
    @Option(
            names = "--save",
            paramLabel = "FILE",
            order = 21,
            description =
                    "Writes the first counterexample to a file, for 'replay'; to a new .gc file, only its scenario.")
    private @Nullable Output save;

    @Option(
            names = "--fail-fast",
            order = 20,
            description = "Ends at the first failure, and runs the cheapest searches first.")
    protected boolean failFast;

    @Mixin
    private final Mixins.Raw raw = new Mixins.Raw();

    @Mixin
    protected final CoverageOption coverage = new CoverageOption();

    @Mixin
    private final ReportOption report = new ReportOption();

    protected SearchSuite(String noun) {
        super(noun);
    }

    @Override
    protected final boolean isRaw() {
        return raw.wanted;
    }

    @Override
    protected void conclude(Verdicts verdicts, Console console) {
        // First, since after a signal there are only seconds.
        if (save != null) {
            Counterexample first = verdicts.firstCounterexample().orElse(null);
            if (first == null) {
                console.warn("no schedule fails, so " + save + " was not written");
            } else if (save.toString().endsWith(".gc") && first.source().isPresent()) {
                if (save.write(first.source().get())) {
                    console.println("Saved the scenario of " + first.check().id() + " to " + save + ".");
                }
            } else if (save.write(Json.format(first.toJson()) + "\n")) {
                console.println("Saved " + first.check().id() + " to " + save + "; 'tricolour replay' runs it again.");
            }
        }
        Optional<Coverage.Report> reached = coverage.conclude(console);
        if (report.isWanted() || console.isJson()) {
            verdicts.put("coverage", reached.map(Coverage.Report::toJson).orElse(null));
        }
        if (report.isWanted()) {
            report.write(Pages::check, verdicts.toJson(true));
        }
    }
}
