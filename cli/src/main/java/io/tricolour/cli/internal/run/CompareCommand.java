package io.tricolour.cli.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.Main;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.measure.internal.Baseline;
import io.tricolour.measure.internal.ChildRuns;
import io.tricolour.measure.internal.ComparisonCsv;
import io.tricolour.measure.internal.Comparisons;
import io.tricolour.measure.internal.HeapSize;
import io.tricolour.measure.internal.Plan;
import io.tricolour.measure.internal.Work;
import io.tricolour.support.internal.io.Shutdown;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolour compare}. */
@Command(
        name = "compare",
        description = "Runs the same work under several collectors, each in a fresh JVM, and sets them side by side.",
        footer = {
            "  tricolour compare splay --collectors dijkstra,baker,cheney --repeat 5",
            "  tricolour compare gcbench --heap 1.5x,2x,4x --csv space-time.csv",
            "  tricolour compare gcbench --collectors baker,baker:thread=false"
        })
public final class CompareCommand extends Subcommand {
    private static final String USUAL = "dijkstra,baker,mark-sweep,cheney";

    @Option(
            names = "--collectors",
            paramLabel = "NAME",
            split = ",",
            order = 1,
            description = "Each may have options, as NAME:KEY=VALUE:KEY=VALUE. Default: " + USUAL + ".")
    @Nullable
    List<String> collectors;

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            split = ",",
            order = 2,
            description =
                    "Sizes such as 64m, or multiples of the least such as 1.5x,2x. Default: the largest that any of the collectors would choose.")
    List<HeapSize> heaps = new ArrayList<>();

    @Mixin
    WorkOptions work = new WorkOptions();

    @Option(names = "--csv", paramLabel = "FILE", order = 20, description = "Writes a row for each run.")
    @Nullable
    Output csv;

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) throws IOException, InterruptedException {

        List<String> names = Objects.requireNonNullElse(collectors, List.of(USUAL.split(",")));
        if (collectors == null) {
            requirePluginsUsed(
                    Stream.concat(names.stream(), Stream.of(work.workload)).toList());
        }
        Work asked = work.toWork(report.isWanted());
        Baseline baseline = work.baseline(asked);
        List<Plan> plans = Comparisons.plan(names, heaps, asked, () -> WorkOptions.leastHeap(asked, baseline, console));
        if (baseline != null) {
            baseline.requireCovers(plans);
        }
        ChildRuns children = new ChildRuns(Main.class, console::note);
        try (var unused = Shutdown.onInterrupt(children::cancel)) {
            List<RunResult> runs;
            try (Progress progress = console.progress("compare")) {
                runs = children.runAll(plans, next -> {
                    RunResult.Setup setup = plans.get(next).setup();
                    progress.update(next, plans.size());
                    progress.note(setup.collectorLabel() + " " + ByteSize.format(setup.heapBytes()));
                });
            }
            Comparisons.Judged judged = Comparisons.judge(runs, plans.size(), baseline, commandLine());
            ObjectNode tree = Trees.of(judged.comparison());
            console.print(tree);
            new ComparisonSummary(console, judged.comparison()).print(judged.exitCode() == 0);
            if (csv != null) {
                csv.write(ComparisonCsv.of(runs));
            }
            report.write(Pages::compare, tree);
            return ExitCode.of(judged.exitCode());
        }
    }
}
