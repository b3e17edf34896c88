package io.tricolour.cli.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.SizeConverter;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.measure.internal.ChildRuns;
import io.tricolour.measure.internal.ComparisonCsv;
import io.tricolour.measure.internal.Comparisons;
import io.tricolour.measure.internal.Plan;
import io.tricolour.support.internal.io.Shutdown;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolour compare}. */
@Command(
        name = "compare",
        description = "Runs the same work under several collectors, each in a fresh JVM, and sets them side by side.",
        footer = {
            "  tricolour compare splay --collectors dijkstra,baker,cheney --warmup 2 --repeat 5",
            "  tricolour compare gcbench --heap 48m,64m,128m --csv space-time.csv",
            "  tricolour compare gcbench --collectors baker,baker:thread=false"
        })
public final class CompareCommand extends Subcommand {
    @Option(
            names = "--collectors",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "dijkstra,baker,mark-sweep,cheney",
            order = 1,
            description = "Each may have options, as NAME:KEY=VALUE:KEY=VALUE. Default: ${DEFAULT-VALUE}.")
    List<String> collectors = new ArrayList<>();

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            split = ",",
            converter = SizeConverter.class,
            order = 2,
            description = "One size or several. Default: the largest that any of the collectors would choose.")
    List<Long> heaps = new ArrayList<>();

    @Mixin
    WorkOptions work = new WorkOptions();

    @Option(names = "--csv", paramLabel = "FILE", order = 20, description = "Writes a row for each run.")
    @Nullable
    Output csv;

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) throws IOException, InterruptedException {

        List<Plan> plans = Comparisons.plan(collectors, heaps, work.toWork(report.isWanted()));
        ChildRuns children = new ChildRuns(Child.class, console::note);
        try (var unused = Shutdown.onInterrupt(children::cancel)) {
            List<RunResult> runs;
            try (Progress progress = console.progress("compare")) {
                runs = children.runAll(plans, next -> {
                    RunResult.Setup setup = plans.get(next).setup();
                    progress.update(next, plans.size());
                    progress.note(setup.collectorLabel() + " " + ByteSize.format(setup.heapBytes()));
                });
            }
            Comparisons.Judged judged = Comparisons.judge(runs, plans.size(), commandLine());
            ObjectNode tree = Trees.of(judged.comparison());
            console.print(tree);
            new ComparisonSummary(console, judged.comparison()).print();
            if (csv != null) {
                csv.write(ComparisonCsv.of(runs));
            }
            report.compare(tree);
            return ExitCode.of(judged.exitCode());
        }
    }
}
