package io.tricolour.cli.internal.stress;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.suite.Suite;
import io.tricolour.cli.internal.suite.Verdicts;
import io.tricolour.core.BadInputException;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.runner.Budget;
import io.tricolour.stress.internal.runner.Catalogue;
import io.tricolour.stress.internal.runner.FaultTrial;
import io.tricolour.stress.internal.runner.StressTest;
import io.tricolour.stress.internal.runner.Target;
import io.tricolour.stress.internal.runner.TestResult;
import io.tricolour.stress.internal.runner.Workers;
import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
    @Mixin
    private Selection selection = new Selection();

    @Mixin
    private Spending spending = new Spending();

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
        spending.validate();
        selection.narrowTo(collectors, selfTest);
        if (!faultTable) {
            return super.execute(console);
        }
        if (list || junit != null || selfTest) {
            throw new BadInputException("--fault-table does not go with --self-test, --list or --junit");
        }
        return new Watchdog().run(() -> {
            try (Workers workers = new Workers()) {
                return new FaultTable(selection.engines(), spending, workers)
                        .print(part.shard().select(selection.faults()), console);
            }
        });
    }

    @Override
    protected void run(Verdicts verdicts, Console console) throws InterruptedException {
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
        if (spending.hasDuration() && !selection.engines().contains(Engine.SOAK)) {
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
                    Budget budget = spending.budget(fault, Catalogue.of(List.of(fault)));
                    FaultTrial trial = FaultTrial.run(fault, selection.engines(), workers, budget);
                    add(StressRow.of(trial, rerun(StressRow.decisive(trial), budget)), ids, verdicts);
                }
            }
            for (StressTest test : tests) {
                Budget budget = spending.budget(test.target(), tests);
                TestResult result = workers.run(test, budget);
                add(StressRow.of(result, rerun(result, budget), outcomes), ids, verdicts);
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

    private String rerun(TestResult result, Budget budget) {
        Problem problem = result.findings().problem();
        return problem == null
                ? ""
                : new Rerun(selection.scenarios(), plugins()).command(result.test(), budget, problem);
    }
}
