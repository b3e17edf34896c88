package io.tricolour.cli.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.SizeConverter;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.result.Comparison;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.workloads.internal.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    protected ExitCode execute(Console console) throws IOException, InterruptedException {
        work.series |= report.isWanted();
        List<Plan> plans = plans();
        ChildRuns children = new ChildRuns(work, console);
        try (var unused = Shutdown.onInterrupt(children::cancel)) {
            List<RunResult> runs = children.runAll(plans);
            List<String> warnings = new ArrayList<>();
            ExitCode exit = judge(runs, plans.size(), warnings);
            Comparison comparison =
                    new Comparison(RunResult.SCHEMA, runs, warnings, Provenance.here(Commands.line(spec)));
            ObjectNode tree = Trees.of(comparison);
            console.print(tree);
            new ComparisonSummary(console, comparison).print();
            if (csv != null) {
                csv.write(ComparisonCsv.of(runs));
            }
            report.compare(tree);
            return exit;
        }
    }

    /** All are checked before the first one runs. */
    private List<Plan> plans() {
        if (collectors.isEmpty()) {
            throw new BadInputException("--collectors needs at least one name");
        }
        if (Workloads.isTrace(work.workload())
                && Files.exists(Path.of(work.workload()))
                && !Files.isRegularFile(Path.of(work.workload()))) {
            throw new BadInputException(
                    work.workload() + ": compare reads a trace once for each run, so it must be a plain file");
        }
        Workload workload = work.resolve();
        List<Plan> plans = new ArrayList<>();
        for (long heap : heaps) {
            collectors.forEach(collector -> plans.add(plan(collector, heap, workload)));
        }
        if (heaps.isEmpty()) {
            List<Plan> chosen =
                    collectors.stream().map(name -> plan(name, null, workload)).toList();
            // A collector that never collects needs room for everything, in which the others would have nothing to do.
            long common = chosen.stream()
                    .filter(Plan::collects)
                    .mapToLong(plan -> plan.setup().heapBytes())
                    .max()
                    .orElse(0);
            for (int i = 0; i < chosen.size(); i++) {
                plans.add(plan(
                        collectors.get(i),
                        Math.max(common, chosen.get(i).setup().heapBytes()),
                        workload));
            }
        }
        return plans;
    }

    private Plan plan(String collector, @Nullable Long heapBytes, Workload workload) {
        String[] parts = collector.strip().split(":", -1);
        Map<String, String> options = new LinkedHashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] option = parts[i].split("=", 2);
            if (option.length < 2) {
                throw new BadInputException("--collectors takes NAME or NAME:KEY=VALUE, not '" + collector + "'");
            }
            options.put(option[0], option[1]);
        }
        return Plan.of(parts[0], null, options, heapBytes, workload, work);
    }

    /** The gravest ending of any run. One mutator must also read the same under every collector. */
    private static ExitCode judge(List<RunResult> runs, int planned, List<String> warnings) {
        Set<ExitCode> exits = new HashSet<>();
        Map<String, Set<String>> collectorsByChecksum = new LinkedHashMap<>();
        for (RunResult run : runs) {
            exits.add(Commands.exitCode(run));
            String checksum = run.outcome().checksum();
            if (checksum != null && run.setup().mutators() == 1) {
                collectorsByChecksum
                        .computeIfAbsent(checksum, key -> new LinkedHashSet<>())
                        .add(Figures.collector(run.setup()));
            }
        }
        if (collectorsByChecksum.size() > 1) {
            exits.add(ExitCode.VIOLATION);
            warnings.add("forbidden-outcome: the checksums differ, so the workload or a collector is at fault: "
                    + collectorsByChecksum.entrySet().stream()
                            .map(entry -> entry.getKey() + " under " + String.join(", ", entry.getValue()))
                            .collect(Collectors.joining("; ")));
        }
        if (runs.size() < planned) {
            exits.add(ExitCode.INCONCLUSIVE);
            warnings.add("interrupted after " + runs.size() + " of " + Figures.count(planned, "run"));
        }
        return Stream.of(ExitCode.VIOLATION, ExitCode.BAD_INPUT, ExitCode.INCONCLUSIVE, ExitCode.HEAP_EXHAUSTED)
                .filter(exits::contains)
                .findFirst()
                .orElse(ExitCode.OK);
    }
}
