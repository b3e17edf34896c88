package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.measure.Warnings;
import io.tricolour.dashboards.internal.result.Distribution;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.Pauses;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A run for a person to read at a glance: what ran, what it cost, the pauses, and last the verdict. */
final class RunSummary {
    private static final int MOST_MUTATOR_ROWS = 8;
    private static final String UNSTEADY = "~";
    private static final Set<Double> WINDOWS_MICROS = Set.of(1e2, 1e3, 1e4, 1e5, 1e6);

    private final Console console;
    private final RunResult run;
    private final RunResult.Setup setup;
    private final RunResult.Outcome outcome;
    private final Measurement measured;
    private boolean hasUnsteadyPercentile;

    RunSummary(Console console, RunResult run) {
        this.console = console;
        this.run = run;
        this.setup = run.setup();
        this.outcome = run.outcome();
        this.measured = run.measured();
    }

    void print() {
        console.println(console.bold(setup.workloadLabel() + " under " + setup.collectorLabel())
                + (setup.fault() == null ? "" : " with the fault " + setup.fault()) + ": "
                + Figures.count(setup.mutators(), "mutator") + ", " + Figures.heap(run)
                + " heap, seed " + setup.seed()
                + (setup.warmup() == 0 ? "" : ", " + Figures.count(setup.warmup(), "warm-up run")));
        console.println();
        console.printApart(facts());
        console.print(durations());
        if (hasUnsteadyPercentile) {
            console.println(UNSTEADY + " too few samples for a steady percentile");
        }
        console.println();
        ChangeTable.print(console, "", run);
        for (String warning : run.warnings()) {
            if (!Warnings.isAboutSamples(warning) && !warning.equals(Warnings.NO_CYCLE)) {
                console.println(console.doubtful("warning:") + " " + warning);
            }
        }
        for (RunResult.GateResult gate : outcome.gates()) {
            console.println(describe(gate));
        }
        printVerdict();
    }

    private Table facts() {
        Table facts = new Table();
        double seconds = Math.max(measured.elapsedSeconds(), 1e-9);
        if (!run.shape().isEmpty()) {
            facts.row("the dump", Figures.shape(run));
        }
        facts.row("time", Figures.seconds(measured.elapsedSeconds()) + spread());
        if (outcome.seconds().size() > 1) {
            facts.row("", "pauses, latency and utilisation cover all repeats, and the rest is of the last");
        }
        facts.row(
                "footprint",
                ByteSize.format(run.space().footprintBytes()) + " with the collector's tables"
                        + (run.space().leastHeapBytes() == null
                                ? ""
                                : "; the least heap is "
                                        + ByteSize.format(run.space().leastHeapBytes())));
        facts.row(
                "allocated",
                Figures.count(measured.allocatedObjects(), "object") + ", " + ByteSize.format(measured.allocatedBytes())
                        + " (" + Figures.count((long) (measured.allocatedObjects() / seconds)) + " objects/s, "
                        + ByteSize.format((long) (measured.allocatedBytes() / seconds)) + "/s)");
        facts.row(
                "collections",
                Figures.count(measured.collections()) + " (" + Figures.count(measured.work(), "word") + " of work"
                        + (measured.collectorCpuSeconds() > 0
                                ? ", " + Figures.seconds(measured.collectorCpuSeconds()) + " of CPU on its thread)"
                                : ")"));
        if (measured.work() > 0) {
            facts.row("work done", workBy());
        }
        String counters = measured.counters().entrySet().stream()
                .filter(counter -> counter.getValue() != 0)
                .map(counter -> counter.getKey() + " " + Figures.count(counter.getValue()))
                .collect(Collectors.joining(", "));
        if (!counters.isEmpty()) {
            facts.row("counters", counters);
        }
        if (measured.collections() > 0) {
            facts.row("floating garbage", floatingGarbage());
        }
        String utilisation = utilisation();
        if (!utilisation.isEmpty()) {
            facts.row("least utilisation", utilisation);
        }
        addCoreWait(facts);
        addSurvivors(facts);
        return facts;
    }

    private void addCoreWait(Table facts) {
        measured.byMutator().stream()
                .map(Measurement.OfMutator::coreWaitMicros)
                .filter(Objects::nonNull)
                .max(Double::compare)
                .ifPresent(micros -> facts.row(
                        "waited for a core",
                        Durations.format(micros) + " in all"
                                + (setup.mutators() > 1 ? ", for the mutator that waited longest" : "")));
    }

    private String workBy() {
        Measurement.WorkBy by = measured.workBy();
        double all = measured.work();
        return Figures.percent(by.thread() / all) + " on its thread, " + Figures.percent(by.pauses() / all)
                + " in pauses, " + Figures.percent(by.rest() / all) + " in barriers too short to time";
    }

    private String spread() {
        if (outcome.seconds().size() < 2) {
            return "";
        }
        return " (" + outcome.seconds().size() + " repeats: median "
                + Figures.seconds(outcome.medianSeconds()) + ", "
                + Figures.range(run, repeat -> repeat.seconds() * 1e6)
                + "; the mean is " + Figures.interval(run.overheads().secondsInterval(), Figures::seconds) + " at 95%)";
    }

    private String floatingGarbage() {
        Measurement.FloatingGarbage garbage = measured.floatingGarbage();
        return garbage.exact()
                ? ByteSize.format(garbage.meanBytes()) + " a cycle on average, " + ByteSize.format(garbage.maxBytes())
                        + " at most"
                : "part of the " + ByteSize.format(garbage.meanBytes()) + " in use after an average cycle"
                        + (setup.verify() ? "" : " (--verify tells how much)");
    }

    private String utilisation() {
        return measured.utilisation().stream()
                .filter(point -> WINDOWS_MICROS.contains(point.windowMicros()))
                .map(point -> Figures.percent(point.minimum()) + " of " + Durations.format(point.windowMicros()))
                .collect(Collectors.joining(", "));
    }

    private void addSurvivors(Table facts) {
        Long objects = outcome.liveObjects();
        Long bytes = outcome.liveBytes();
        Long leaked = outcome.leakedObjects();
        if (objects != null && bytes != null && leaked != null) {
            facts.row(
                    "live at the end",
                    Figures.count(objects, "object") + ", " + ByteSize.format(bytes)
                            + (leaked > 0 ? " (" + Figures.count(leaked) + " unreachable and never freed)" : ""));
            outcome.rates().forEach((name, share) -> facts.row(name, Figures.percent(share)));
            facts.row("checksum", String.valueOf(outcome.checksum()));
        }
    }

    private Table durations() {
        Table table = new Table("", "count", "p50", "p99", "p99.9", "max", "total", "max work")
                .alignRight(1, 2, 3, 4, 5, 6, 7);
        addRow(table, "pauses", measured.pauses());
        for (Map.Entry<String, Pauses> kind : measured.pausesByKind().entrySet()) {
            addRow(table, "  " + kind.getKey(), kind.getValue());
        }
        if (setup.mutators() > 1 && setup.mutators() <= MOST_MUTATOR_ROWS) {
            for (Measurement.OfMutator mutator : measured.byMutator()) {
                addRow(table, "  mutator " + mutator.mutator(), mutator.pauses());
            }
        }
        if (measured.timeToStop().count() > 0) {
            addRow(table, "time to stop", measured.timeToStop());
        }
        if (measured.latency().count() > 0) {
            addRow(table, setup.rate() == null ? "operations" : "operations at rate", measured.latency());
        }
        RunResult.Jitter jitter = run.jitter();
        if (jitter != null) {
            addRow(table, "host jitter in " + Figures.seconds(jitter.seconds()), jitter.stalls());
        }
        return table;
    }

    private void addRow(Table table, String name, Pauses pauses) {
        addRow(
                table,
                name,
                pauses.time(),
                Durations.format(pauses.time().totalMicros()),
                Figures.count(pauses.maxWork()));
    }

    private void addRow(Table table, String name, Distribution time, String... more) {
        List<Object> cells = new ArrayList<>(List.of(name, Figures.count(time.count())));
        if (time.count() > 0) {
            cells.add(percentile(time, 2, time.p50Micros()));
            cells.add(percentile(time, 100, time.p99Micros()));
            cells.add(percentile(time, 1000, time.p999Micros()));
            cells.add(Durations.format(time.maxMicros()));
            cells.addAll(List.of(more));
        }
        table.row(cells.toArray());
    }

    private String percentile(Distribution time, int oneIn, double micros) {
        boolean steady = Warnings.isSteady(time.count(), oneIn);
        hasUnsteadyPercentile |= !steady;
        return (steady ? "" : UNSTEADY) + Durations.format(micros);
    }

    private String describe(RunResult.GateResult gate) {
        String name = "gate " + gate.gate() + " <= " + Figures.amount(gate.limit(), gate.unit()) + ": ";
        if (!outcome.verdict().isComplete()) {
            return name + console.bad("not passed") + ", since the run did not finish";
        }
        if (gate.undecided() != null) {
            return name + console.doubtful("undecided") + ", since " + gate.undecided();
        }
        return name + (gate.passed() ? console.good("passed") : console.bad("exceeded")) + " at "
                + Figures.amount(gate.measured(), gate.unit());
    }

    private void printVerdict() {
        String checked = !run.ranACycle()
                ? "the final heap is sound, but " + Warnings.NO_CYCLE
                : setup.verify()
                        ? "no invariant was violated in any cycle or in the final heap"
                        : "the final heap is sound (--verify checks every cycle)";
        if (run.baseline() != null && !run.leavesAGap()) {
            checked = ChangeTable.verdict(run.baseline()) + "; " + checked;
        }
        switch (outcome.verdict()) {
            case OK -> console.println(console.good("OK:") + " " + checked);
            case GATE_EXCEEDED -> console.println(console.bad("GATE EXCEEDED:") + " pauses were too long; " + checked);
            case REGRESSED -> console.println(console.bad("REGRESSED:") + " " + checked);
            case INCONCLUSIVE ->
                console.println(console.doubtful("INCONCLUSIVE:") + " a gate had nothing to judge; " + checked);
            case VIOLATED ->
                outcome.violations()
                        .forEach(found -> console.println(
                                console.bad("VIOLATED " + found.invariant() + ":") + " " + found.message()));
            default -> console.println(console.doubtful("INTERRUPTED:") + " the final heap was not checked");
        }
    }
}
