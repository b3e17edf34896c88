package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.measure.Warnings;
import io.tricolour.dashboards.internal.result.Changes;
import io.tricolour.dashboards.internal.result.Comparison;
import io.tricolour.dashboards.internal.result.Distribution;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;

/** A comparison as tables: the figures, their spread over the repeats, and what went wrong. */
final class ComparisonSummary {
    private static final double WINDOW_MICROS = 10_000;

    private final Console console;
    private final Comparison comparison;
    private final List<RunResult> complete;

    ComparisonSummary(Console console, Comparison comparison) {
        this.console = console;
        this.comparison = comparison;
        complete = comparison.runs().stream()
                .filter(run -> run.outcome().verdict().isComplete())
                .toList();
    }

    void print(boolean passed) {
        if (!comparison.runs().isEmpty()) {
            RunResult.Setup setup = comparison.runs().get(0).setup();
            Long least = comparison.leastHeapBytes();
            console.println(console.bold(setup.workloadLabel()) + ": " + Figures.count(setup.mutators(), "mutator")
                    + ", seed " + setup.seed() + (least == null ? "" : ", least heap " + ByteSize.format(least))
                    + ", each run in a fresh JVM");
            complete.stream()
                    .map(Figures::shape)
                    .filter(shape -> !shape.isEmpty())
                    .limit(1)
                    .forEach(console::println);
            console.println();
            console.printApart(figures());
            printOverheads();
            printRates();
            printSpread();
            comparison.runs().forEach(run -> ChangeTable.print(console, name(run), run));
            printWarnings();
            comparison.runs().forEach(this::printFailure);
        }
        comparison.warnings().forEach(warning -> console.println(console.bad(warning)));
        if (passed) {
            console.println(console.good("OK:") + " " + verdict());
        }
    }

    private String verdict() {
        List<String> idle = complete.stream()
                .filter(run -> !run.ranACycle())
                .map(this::name)
                .toList();
        boolean comparable = complete.size() > 1 && complete.get(0).setup().mutators() == 1;
        return complete.stream()
                        .map(RunResult::baseline)
                        .filter(Objects::nonNull)
                        .map(against -> ChangeTable.verdict(against) + "; ")
                        .findAny()
                        .orElse("")
                + "every final heap is sound" + (comparable ? ", and the checksums agree" : "")
                + (idle.isEmpty() ? "" : ", but " + Warnings.NO_CYCLE + " under " + String.join(", ", idle));
    }

    private void printOverheads() {
        Table table = new Table("lower-bound overhead", "heap", "footprint", "wall time", "", "CPU time", "")
                .alignRight(1, 2, 3, 5);
        DoubleFunction<String> times = ratio -> String.format(Locale.ROOT, "%.2fx", ratio);
        for (RunResult run : complete) {
            RunResult.Overheads of = run.overheads();
            if (of.lowerBoundOverhead() != null && of.lowerBoundCpuOverhead() != null) {
                table.row(
                        run.setup().collectorLabel(),
                        Figures.heap(run),
                        ByteSize.format(run.space().footprintBytes()),
                        times.apply(of.lowerBoundOverhead()),
                        Figures.interval(of.lowerBoundOverheadInterval(), times),
                        times.apply(of.lowerBoundCpuOverhead()),
                        Figures.interval(of.lowerBoundCpuOverheadInterval(), times));
            }
        }
        console.printApart(table);
    }

    private Table figures() {
        Table table = new Table(
                        "collector",
                        "heap",
                        "time",
                        "cycles",
                        "pauses",
                        "p50",
                        "p99",
                        "max",
                        "max work",
                        "MMU 10ms",
                        "op p99.9",
                        "jitter p99")
                .alignRight(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        for (RunResult run : comparison.runs()) {
            String collector = run.setup().collectorLabel();
            String heap = Figures.heap(run);
            if (!run.outcome().verdict().isComplete()) {
                table.row(
                        collector,
                        heap,
                        run.leavesAGap()
                                ? "does not fit"
                                : console.bad(run.outcome().verdict().label()));
                continue;
            }
            Measurement measured = run.measured();
            Distribution pauses = measured.pauses().time();
            RunResult.Jitter jitter = run.jitter();
            table.row(
                    collector,
                    heap,
                    Figures.seconds(run.outcome().medianSeconds()),
                    Figures.count(measured.collections()),
                    Figures.count(pauses.count()),
                    time(pauses, pauses.p50Micros()),
                    time(pauses, pauses.p99Micros()),
                    time(pauses, pauses.maxMicros()),
                    Figures.count(measured.pauses().maxWork()),
                    measured.utilisation().stream()
                            .filter(point -> point.windowMicros() == WINDOW_MICROS)
                            .map(point -> Figures.percent(point.minimum()))
                            .findAny()
                            .orElse("-"),
                    time(measured.latency(), measured.latency().p999Micros()),
                    jitter == null ? "-" : time(jitter.stalls(), jitter.stalls().p99Micros()));
        }
        return table;
    }

    /** Those that the workload reports, such as a cache's hit rate. */
    private void printRates() {
        Table table = new Table("collector", "rate", "").alignRight(2);
        for (RunResult run : comparison.runs()) {
            run.outcome().rates().forEach((rate, share) -> table.row(name(run), rate, Figures.percent(share)));
        }
        console.printApart(table);
    }

    private void printSpread() {
        List<RunResult> repeated =
                complete.stream().filter(run -> run.repeats().size() > 1).toList();
        if (repeated.isEmpty()) {
            return;
        }
        Table table = new Table("collector", "heap", "time", "p99 pause", "max pause").alignRight(1, 2, 3, 4);
        for (RunResult run : repeated) {
            table.row(
                    run.setup().collectorLabel(),
                    Figures.heap(run),
                    Figures.range(run, repeat -> repeat.seconds() * 1e6),
                    Figures.range(run, RunResult.Repeat::p99Micros),
                    Figures.range(run, RunResult.Repeat::maxMicros));
        }
        console.println(
                "Above, time is the median of " + repeated.get(0).repeats().size()
                        + " repeats, cycles are of the last, and pauses cover all. Their spread:");
        console.println();
        console.printApart(table);
    }

    /** Each once, with the runs that it is about. */
    private void printWarnings() {
        Map<String, List<String>> runsByWarning = new LinkedHashMap<>();
        for (RunResult run : complete) {
            for (String warning : run.warnings()) {
                runsByWarning.computeIfAbsent(warning, key -> new ArrayList<>()).add(name(run));
            }
        }
        runsByWarning.remove(Warnings.NO_CYCLE);
        runsByWarning.forEach((warning, runs) -> console.println(console.doubtful("warning:") + " "
                + (runs.size() == comparison.runs().size() ? "" : String.join(", ", runs) + ": ") + warning));
    }

    private void printFailure(RunResult run) {
        for (RunResult.Violation found : run.outcome().violations()) {
            console.println(console.bad(name(run) + " VIOLATED " + found.invariant() + ":") + " " + found.message());
        }
        Changes against = run.baseline();
        if (against != null && !against.worseFigures().isEmpty()) {
            console.println(console.bad(name(run) + " REGRESSED:") + " "
                    + (run.leavesAGap() ? "it fitted in " + against.file() : ChangeTable.verdict(against)));
        }
        RunResult.Problem error = run.outcome().error();
        if (error != null && !run.leavesAGap()) {
            console.note("tricolour: " + name(run) + ": " + error.message());
        }
    }

    private String name(RunResult run) {
        long heap = run.setup().heapBytes();
        boolean oneHeap =
                comparison.runs().stream().allMatch(other -> other.setup().heapBytes() == heap);
        return run.setup().collectorLabel() + (oneHeap ? "" : " in " + ByteSize.format(heap));
    }

    private static String time(Distribution of, double micros) {
        return of.count() == 0 ? "-" : Durations.format(micros);
    }
}
