package io.tricolour.cli.internal.stress;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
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
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.Shard;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
public final class StressCommand extends Subcommand {
    @Mixin
    private Selection selection = new Selection();

    @Mixin
    private Spending spending = new Spending();

    @Option(names = "--shard", paramLabel = "I/N", order = 20, description = "Runs part I, from 1, of N.")
    private String shard = Shard.WHOLE.toString();

    @Option(names = "--list", order = 21, description = "Prints the ids of the tests, and runs nothing.")
    private boolean list;

    @Option(names = "--junit", paramLabel = "DIR", order = 22, description = "Writes JUnit XML into this folder.")
    private @Nullable Path junit;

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

    @Override
    protected ExitCode execute(Console console) throws InterruptedException {
        spending.validate();
        Shard part = Shard.parse(shard);
        if (faultTable) {
            return printFaultTable(part, console);
        }
        List<Target> allFaults = selection.isSelfTest() ? selection.faults() : List.of();
        List<StressTest> allTests = selection.tests();
        List<String> ids = part.select(Stream.concat(
                        allFaults.stream().map(Row::idOf), allTests.stream().map(StressTest::id))
                .toList());
        if (list) {
            return list(ids, console);
        }
        JUnitXml xml = junit == null ? null : new JUnitXml(junit, "stress", part);
        if (spending.hasDuration() && !selection.engines().contains(Engine.SOAK)) {
            console.warn("--duration is for the soak alone; --effort scales Lincheck and jcstress");
        }
        Results results = new Results(console, ids, outcomes);
        if (ids.isEmpty()) {
            results.addGap("there is no test in this selection, so none ran");
        } else {
            selection
                    .idleEngines(allTests)
                    .forEach(engine -> results.addGap(engine.label() + " has no test in this selection"));
        }
        run(
                allFaults.stream()
                        .filter(fault -> ids.contains(Row.idOf(fault)))
                        .toList(),
                allTests.stream().filter(test -> ids.contains(test.id())).toList(),
                results,
                console);
        results.printConclusion();
        if (results.exitCode() == ExitCode.OK
                && allTests.stream().anyMatch(test -> test.target().fault() != null)) {
            console.warn(
                    "these tests missed the fault; 'check' finds every one, with --memory tso or arm if it is a missing ordering");
        }
        if (xml != null) {
            xml.write(results.cases());
        }
        console.print(results.toJson());
        return results.exitCode();
    }

    private void run(List<Target> faults, List<StressTest> tests, Results results, Console console)
            throws InterruptedException {
        int total = faults.size() + tests.size();
        try (Workers workers = new Workers()) {
            for (int done = 0; done < total; done++) {
                boolean isFault = done < faults.size();
                Row row;
                try (Progress progress = console.progress(
                        isFault
                                ? Row.idOf(faults.get(done))
                                : tests.get(done - faults.size()).id())) {
                    progress.update(done, total);
                    row = isFault
                            ? tryToCatch(faults.get(done), workers)
                            : run(tests.get(done - faults.size()), tests, workers);
                }
                // After Ctrl-C the workers are killed, which says nothing about their tests.
                if (Shutdown.hasBegun()) {
                    throw new InterruptedException();
                }
                results.add(row);
            }
        }
    }

    private Row run(StressTest test, List<StressTest> all, Workers workers) throws InterruptedException {
        Budget budget = spending.budget(test.target(), all);
        TestResult result = workers.run(test, budget);
        return Row.of(result, rerun(result, budget));
    }

    private Row tryToCatch(Target fault, Workers workers) throws InterruptedException {
        Budget budget = spending.budget(fault, Catalogue.of(List.of(fault)));
        FaultTrial trial = FaultTrial.run(fault, selection.engines(), workers, budget);
        return Row.of(trial, rerun(Row.decisive(trial), budget));
    }

    private String rerun(TestResult result, Budget budget) {
        Problem problem = result.findings().problem();
        return problem == null
                ? ""
                : new Rerun(selection.scenarios(), plugins()).command(result.test(), budget, problem);
    }

    private ExitCode printFaultTable(Shard part, Console console) throws InterruptedException {
        if (list || junit != null || selection.isSelfTest()) {
            throw new BadInputException("--fault-table does not go with --self-test, --list or --junit");
        }
        try (Workers workers = new Workers()) {
            return new FaultTable(selection.engines(), spending, workers)
                    .print(part.select(selection.faults()), console);
        }
    }

    private static ExitCode list(List<String> ids, Console console) {
        ObjectNode document = Json.document();
        ArrayNode array = document.putArray("ids");
        for (String id : ids) {
            console.println(id);
            array.add(id);
        }
        console.print(document);
        return ExitCode.OK;
    }
}
