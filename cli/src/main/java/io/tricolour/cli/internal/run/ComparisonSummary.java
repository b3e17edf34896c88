package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.result.Comparison;
import io.tricolour.dashboards.internal.result.Distribution;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A comparison as tables: the figures, their spread over the repeats, and what went wrong. */
final class ComparisonSummary {
    private static final double WINDOW_MICROS = 10_000;

    private final Console console;
    private final Comparison comparison;

    ComparisonSummary(Console console, Comparison comparison) {
        this.console = console;
        this.comparison = comparison;
    }

    void print() {
        if (!comparison.runs().isEmpty()) {
            RunResult.Setup setup = comparison.runs().get(0).setup();
            console.println(console.bold(setup.workloadLabel()) + ": " + Figures.count(setup.mutators(), "mutator")
                    + ", seed " + setup.seed() + ", each run in a fresh JVM");
            console.println();
            console.print(figures());
            console.println();
            printRates();
            printSpread();
            printWarnings();
            comparison.runs().forEach(this::printFailure);
        }
        comparison.warnings().forEach(warning -> console.println(console.bad(warning)));
        if (comparison.warnings().isEmpty()
                && comparison.runs().stream()
                        .allMatch(run -> run.outcome().verdict().isComplete())) {
            boolean comparable = comparison.runs().size() > 1
                    && comparison.runs().get(0).setup().mutators() == 1;
            console.println(console.good("OK:") + " every final heap is sound"
                    + (comparable ? ", and the checksums agree" : ""));
        }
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
            String heap = ByteSize.format(run.setup().heapBytes());
            if (!run.outcome().verdict().isComplete()) {
                table.row(collector, heap, console.bad(run.outcome().verdict().label()));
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
        boolean any = false;
        for (RunResult run : comparison.runs()) {
            run.outcome().rates().forEach((rate, share) -> table.row(name(run), rate, Figures.percent(share)));
            any |= !run.outcome().rates().isEmpty();
        }
        if (any) {
            console.print(table);
            console.println();
        }
    }

    private void printSpread() {
        List<RunResult> repeated = comparison.runs().stream()
                .filter(run ->
                        run.outcome().verdict().isComplete() && run.repeats().size() > 1)
                .toList();
        if (repeated.isEmpty()) {
            return;
        }
        Table table = new Table("collector", "heap", "time", "p99 pause", "max pause").alignRight(1, 2, 3, 4);
        for (RunResult run : repeated) {
            table.row(
                    run.setup().collectorLabel(),
                    ByteSize.format(run.setup().heapBytes()),
                    Figures.range(run, repeat -> repeat.seconds() * 1e6),
                    Figures.range(run, RunResult.Repeat::p99Micros),
                    Figures.range(run, RunResult.Repeat::maxMicros));
        }
        console.println("Above, time is the median of "
                + repeated.get(0).repeats().size() + " repeats and all else is of the last. Their spread:");
        console.println();
        console.print(table);
        console.println();
    }

    /** Each once, with the runs that it is about. */
    private void printWarnings() {
        List<RunResult> complete = comparison.runs().stream()
                .filter(run -> run.outcome().verdict().isComplete())
                .toList();
        Map<String, List<String>> runsByWarning = new LinkedHashMap<>();
        for (RunResult run : complete) {
            for (String warning : run.warnings()) {
                runsByWarning.computeIfAbsent(warning, key -> new ArrayList<>()).add(name(run));
            }
        }
        runsByWarning.forEach((warning, runs) -> console.println(console.doubtful("warning:") + " "
                + (runs.size() == comparison.runs().size() ? "" : String.join(", ", runs) + ": ") + warning));
    }

    private void printFailure(RunResult run) {
        for (RunResult.Violation found : run.outcome().violations()) {
            console.println(console.bad(name(run) + " VIOLATED " + found.invariant() + ":") + " " + found.message());
        }
        RunResult.Problem error = run.outcome().error();
        if (error != null) {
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
