package io.tricolour.cli.internal.stress;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.suite.Sampling;
import io.tricolour.cli.internal.suite.Suite;
import io.tricolour.cli.internal.suite.Verdicts;
import io.tricolour.core.BadInputException;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.runner.Budget;
import io.tricolour.stress.internal.runner.FaultTable;
import io.tricolour.stress.internal.runner.FaultTrial;
import io.tricolour.stress.internal.runner.Rerun;
import io.tricolour.stress.internal.runner.Selection;
import io.tricolour.stress.internal.runner.Spending;
import io.tricolour.stress.internal.runner.StressRow;
import io.tricolour.stress.internal.runner.StressTest;
import io.tricolour.stress.internal.runner.Target;
import io.tricolour.stress.internal.runner.TestResult;
import io.tricolour.stress.internal.runner.Workers;
import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tricolour stress}. */
@Command(
        name = "stress",
        description =
                "Tests the real collector under Lincheck's scheduler, under jcstress, and in a soak on real threads.",
        footer = {
            "  tricolour stress",
            "  tricolour stress mine.gc --engine lincheck --collector baker",
            "  tricolour stress --fault no-barrier --engine jcstress --outcomes",
            "  tricolour stress --engine soak --duration 10m --seed 42",
            "  tricolour stress --self-test --shard 1/4 --junit reports"
        })
public final class StressCommand extends Suite {
    @Parameters(
            paramLabel = "SCENARIO",
            description =
                    "A .gc file, a built-in scenario or generated-SEED, to run alone under Lincheck and jcstress.")
    private List<String> scenarios = new ArrayList<>();

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            split = ",",
            order = 1,
            description = "Any of lincheck, jcstress and soak. Default: all.")
    private List<String> engines = new ArrayList<>();

    @Option(
            names = "--test",
            paramLabel = "TEXT",
            order = 5,
            description = "Runs only the test with this id, or those whose id contains it. May be repeated.")
    private List<String> filters = new ArrayList<>();

    @Mixin
    private final Sampling sampling = new Sampling();

    @Option(
            names = "--effort",
            paramLabel = "FACTOR",
            order = 12,
            description = "Multiplies the work of each Lincheck and jcstress test. Default: 1.")
    private double effort = Effort.USUAL.scale();

    @Option(
            names = "--outcomes",
            order = 23,
            description = "Explains each outcome of each jcstress test, with how often it was seen.")
    private boolean outcomes;

    @Option(
            names = "--fault-table",
            order = 24,
            description = "Tries every engine on every fault, and prints how long each took to catch it.")
    private boolean faultTable;

    public StressCommand() {
        super("test");
    }

    @Override
    protected ExitCode execute(Console console) throws InterruptedException {
        if (!faultTable) {
            return super.execute(console);
        }
        if (list || junit != null || selfTest) {
            throw new BadInputException("--fault-table does not go with --self-test, --list or --junit");
        }
        return new Watchdog()
                .run(() -> printFaultTable(part.shard().select(selection().faults()), console));
    }

    @Override
    protected void run(Verdicts verdicts, Console console) throws InterruptedException {
        Spending spending = spending();
        Selection selection = selection();
        Rerun rerun = new Rerun(scenarios, plugins());
        List<Target> faults = selfTest ? selection.faults() : List.of();
        List<StressTest> all = selection.tests();
        requirePluginsIn(Stream.concat(faults.stream(), all.stream().map(StressTest::target))
                .map(Target::collector));
        List<String> ids = part.shard()
                .select(Stream.concat(
                                faults.stream().map(StressRow::idOf),
                                all.stream().map(StressTest::id))
                        .toList());
        if (!begin(ids, ids, verdicts, console)) {
            return;
        }
        if (sampling.duration != null && !selection.engines().contains(Engine.SOAK)) {
            console.warn("--duration is for the soak alone; --effort scales Lincheck and jcstress");
        }
        selection
                .idleEngines(all)
                .forEach(engine -> verdicts.addGap(engine.label() + " has no test in this selection"));
        List<StressTest> tests =
                all.stream().filter(test -> ids.contains(test.id())).toList();
        try (Workers workers = new Workers()) {
            for (Target fault : faults) {
                if (ids.contains(StressRow.idOf(fault))) {
                    Budget budget = spending.budget(fault);
                    FaultTrial trial = FaultTrial.run(fault, selection.engines(), workers, budget);
                    add(StressRow.of(trial, rerun.command(StressRow.decisive(trial), budget)), ids, verdicts);
                }
            }
            for (StressTest test : tests) {
                Budget budget = spending.budget(test.target(), tests);
                TestResult result = workers.run(test, budget);
                add(StressRow.of(result, rerun.command(result, budget), outcomes), ids, verdicts);
            }
        }
        if (!selfTest && collectors.fault() != null && !tests.isEmpty() && !verdicts.hasFailure()) {
            console.warn(
                    "these tests missed the fault; 'check' finds every one, with --memory tso or arm if it is a missing ordering");
        }
    }

    /** After Ctrl-C the workers are killed, which says nothing about their tests. */
    private static void add(StressRow row, List<String> ids, Verdicts verdicts) throws InterruptedException {
        if (Shutdown.hasBegun()) {
            throw new InterruptedException();
        }
        verdicts.add(ids.indexOf(row.id()), row);
    }

    private ExitCode printFaultTable(List<Target> faults, Console console) throws InterruptedException {
        ObjectNode document = Json.document();
        ArrayNode rows = document.putArray("faults");
        boolean complete = !faults.isEmpty();
        try (Workers workers = new Workers();
                Progress progress = console.progress("faults")) {
            for (Target fault : faults) {
                progress.update(rows.size(), faults.size());
                Budget budget = spending().budget(fault);
                if (rows.isEmpty()) {
                    // Once for the headings alone, so that the first row does not pay for starting the JVMs.
                    Set<String> checkers = FaultTable.measure(fault, selection().engines(), workers, budget)
                            .keySet();
                    console.println("| collector | fault | " + String.join(" | ", checkers) + " |");
                    console.println("|---|---|" + "---:|".repeat(checkers.size()));
                }
                Map<String, FaultTable.Cell> cells =
                        FaultTable.measure(fault, selection().engines(), workers, budget);
                console.println("| `" + fault.collector() + "` | `" + fault.fault() + "` | "
                        + cells.values().stream().map(Object::toString).collect(Collectors.joining(" | ")) + " |");
                ObjectNode row =
                        rows.addObject().put("collector", fault.collector()).put("fault", fault.fault());
                cells.forEach((checker, cell) -> row.putObject(checker)
                        .put("verdict", cell.verdict().label())
                        .put("seconds", cell.seconds()));
                complete &= cells.values().stream().noneMatch(cell -> cell.verdict() == Verdict.INCONCLUSIVE);
            }
        }
        console.print(document);
        return complete ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    private Selection selection() {
        return new Selection(
                scenarios, engines, collectors.named(), collectors.fault(), collectors.options(), filters, selfTest);
    }

    private Spending spending() {
        return new Spending(new Effort(sampling.seed, effort), sampling.duration);
    }
}
