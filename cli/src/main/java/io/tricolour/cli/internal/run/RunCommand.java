package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.CollectorOptions;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Failure;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.dashboards.internal.logs.GcLog;
import io.tricolour.dashboards.internal.logs.IntervalLog;
import io.tricolour.dashboards.internal.measure.Gate;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.dashboards.internal.serve.LiveRun;
import io.tricolour.dashboards.internal.serve.RunServer;
import io.tricolour.measure.internal.Baseline;
import io.tricolour.measure.internal.HeapSize;
import io.tricolour.measure.internal.Outputs;
import io.tricolour.measure.internal.Plan;
import io.tricolour.measure.internal.Session;
import io.tricolour.measure.internal.Work;
import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.io.Shutdown;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolour run}. */
@Command(
        name = "run",
        description = "Runs a workload on real threads under one collector, and prints its pauses and a verdict.",
        footer = {
            "  tricolour run gcbench --collector baker --heap 64m --repeat 5",
            "  tricolour run splay --heap 2x --baseline before.json",
            "  tricolour run churn --mutators 4 --verify",
            "  tricolour run ring-buffer --rate 200000 --max-pause p99=500us",
            "  tricolour run splay --repeat 100 --serve 8080"
        })
public final class RunCommand extends Subcommand {
    @Mixin
    CollectorOptions chosen = new CollectorOptions();

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            split = ",",
            order = 4,
            description = "The room for objects: 64m, or 2x the least. Default: a size that fits the workload.")
    List<HeapSize> heaps = new ArrayList<>();

    @Mixin
    WorkOptions work = new WorkOptions();

    @Option(
            names = "--max-pause",
            paramLabel = "p99=TIME",
            split = ",",
            order = 20,
            description = "Exits 1 if a timed run's pauses exceed this, such as p99=500us or max=2ms.")
    List<String> maxPauses = new ArrayList<>();

    @Option(
            names = "--max-pause-work",
            paramLabel = "N",
            order = 21,
            description = "Exits 1 if a pause of a timed run takes more than N words of work.")
    @Nullable
    Long maxPauseWork;

    @Option(
            names = "--serve",
            paramLabel = "[HOST:]PORT",
            order = 22,
            description =
                    "Serves a live page at / and Prometheus text at /metrics, on loopback unless a host is given.")
    @Nullable
    String serve;

    @Option(names = "--hold", order = 23, description = "Goes on serving after the run, until Ctrl-C.")
    boolean hold;

    @Option(
            names = "--gc-log",
            paramLabel = "FILE",
            order = 24,
            description = "Writes a GC log in the JVM's unified format.")
    @Nullable
    Output gcLog;

    @Option(
            names = "--hdr-log",
            paramLabel = "FILE",
            order = 25,
            description = "Writes the pauses as an HdrHistogram interval log.")
    @Nullable
    Output hdrLog;

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) throws IOException, InterruptedException {
        if (hold && serve == null) {
            throw new BadInputException("--hold needs --serve");
        }
        if (heaps.size() > 1) {
            throw new BadInputException("--heap takes one value here; compare takes several");
        }
        List<Gate> gates = gates();
        // A mistyped name is reported before a long trace is read.
        String collector = chosen.one("dijkstra");
        Faults.resolve(collector, chosen.fault());
        if (chosen.named().isEmpty()) {
            requirePluginsUsed(List.of(collector, work.workload));
        }
        Work asked = work.toWork(report.isWanted());
        Baseline baseline = work.baseline(asked);
        HeapSize heap = heaps.isEmpty() ? null : heaps.get(0);
        Double multiple = heap == null ? null : heap.multiple();
        Long bytes = heap == null || multiple != null ? null : heap.bytes();
        Workload workload = asked.resolve();
        if (maxPauses.isEmpty() && baseline == null && gcLog == null && hdrLog == null && serve == null) {
            asked = asked.coldIfOnlyCounted(workload);
        }
        Plan plan = Plan.of(collector, chosen.fault(), chosen.options(), bytes, workload, asked);
        if (multiple != null) {
            plan = plan.atMultiple(multiple, WorkOptions.leastHeap(asked, baseline, console));
        }
        if (baseline != null) {
            baseline.requireCovers(List.of(plan));
        }
        return measure(plan, gates, baseline, console);
    }

    private ExitCode measure(Plan plan, List<Gate> gates, @Nullable Baseline baseline, Console console)
            throws InterruptedException {
        try (Outputs outputs = new Outputs()) {
            open(outputs, plan, console);
            Session session = new Session(
                    plan,
                    gates,
                    outputs.watchers(),
                    gcLog == null ? Recording.USUAL_CAPACITY : GcLog.CAPACITY,
                    RunCommand::explain);
            RunResult result;
            try (var unused = Shutdown.onInterrupt(session::cancel)) {
                try (Progress progress = console.progress(plan.setup().workload())) {
                    progress.follow(session::progress);
                    result = session.run(commandLine(), baseline);
                }
                print(result, console);
                Stream.of(gcLog, hdrLog).filter(Objects::nonNull).forEach(log -> log.attempt(outputs::commit));
                if (report.isWanted()) {
                    report.write(Pages::run, Trees.of(result));
                }
            }
            if (hold && !Shutdown.hasBegun()) {
                console.note("tricolour: still serving; press Ctrl-C to stop");
                new CountDownLatch(1).await();
            }
            return ExitCode.of(result.exitCode());
        }
    }

    private static String explain(Throwable thrown) {
        if (!System.getenv().getOrDefault(Failure.DEBUG, "").isEmpty()) {
            thrown.printStackTrace();
        }
        return Failure.of(thrown).message();
    }

    private List<Gate> gates() {
        List<Gate> gates = new ArrayList<>();
        for (String limit : maxPauses) {
            gates.add(Gate.onTime(limit));
        }
        if (maxPauseWork != null) {
            gates.add(Gate.onWork(maxPauseWork));
        }
        return gates;
    }

    private void open(Outputs outputs, Plan plan, Console console) {
        RunResult.Setup setup = plan.setup();
        if (gcLog != null) {
            outputs.add(new GcLog(outputs.open(gcLog.path()), setup, System.nanoTime()));
        }
        if (hdrLog != null) {
            outputs.add(new IntervalLog(outputs.open(hdrLog.path())));
        }
        if (serve != null) {
            LiveRun live = new LiveRun(setup, plan.work().repeat());
            RunServer server = new RunServer(serve, setup.collector(), live);
            outputs.add(live);
            outputs.add(server);
            console.note("tricolour: serving " + server.url() + " and " + server.url() + "metrics");
        }
    }

    private static void print(RunResult result, Console console) {
        RunResult.Problem error = result.outcome().error();
        boolean failed = error != null && result.outcome().verdict() != Verdict.INTERRUPTED;
        if (error != null && failed) {
            console.note("tricolour: " + error.message());
        }
        if (console.isJson()) {
            console.print(Trees.of(result));
        } else if (!failed) {
            new RunSummary(console, result).print();
        }
    }
}
