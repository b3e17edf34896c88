package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.coverage.CoverageOption;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.BadInputException;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckPool;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.support.internal.io.AtomicFile;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.Shard;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolour check}. */
@Command(
        name = "check",
        description = "Runs the real collector through every interleaving of a scenario, and tells how one fails.",
        footer = {
            "  tricolour check",
            "  tricolour check mine.gc --collector baker --memory tso",
            "  tricolour check hide-behind-black --fault no-barrier --save lost.json",
            "  tricolour check --any-program --collector dijkstra-classic --objects 2 --mutators 2 --locals 1",
            "  tricolour check --self-test --shard 1/4 --junit reports"
        })
public final class CheckCommand extends Subcommand {
    @Mixin
    private Selection selection = new Selection();

    @Option(
            names = "--cleared",
            paramLabel = "FILE",
            order = 16,
            description = "Also writes each bound that --any-program has cleared to this file, at once.")
    private @Nullable Path cleared;

    @Option(
            names = "--max-states",
            paramLabel = "N",
            order = 20,
            description = "Gives a search up, as inconclusive, beyond this many states.")
    private long maxStates = Long.MAX_VALUE;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            order = 21,
            description = "Writes the first counterexample to a file, for 'replay'.")
    private @Nullable Path save;

    @Option(
            names = "--raw",
            order = 22,
            description = "Adds each access to memory to a story, with the Java line that made it.")
    private boolean raw;

    @Option(names = "--shard", paramLabel = "I/N", order = 23, description = "Runs part I, from 1, of N.")
    private String shard = Shard.WHOLE.toString();

    @Option(names = "--list", order = 24, description = "Prints the ids of the checks, and runs nothing.")
    private boolean list;

    @Option(names = "--junit", paramLabel = "DIR", order = 25, description = "Writes JUnit XML into this folder.")
    private @Nullable Path junit;

    @Mixin
    private CoverageOption coverage = new CoverageOption();

    @Mixin
    private ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) {
        if (maxStates < 1) {
            throw new BadInputException("--max-states must be at least 1, not " + maxStates);
        }
        if (cleared != null && !selection.isAnyProgram()) {
            throw new BadInputException("--cleared goes with --any-program");
        }
        Shard part = Shard.parse(shard);
        List<PlannedCheck> plan = part.select(selection.plan());
        Unsupported unsupported = Unsupported.of(plan);
        plan = unsupported.removeFrom(plan);
        if (list) {
            return list(plan, console);
        }
        if (save != null) {
            selection.requireNotAnInput(save);
            AtomicFile.requireWritable(save);
        }
        report.requireWritable();
        plan = withCoverage(plan);
        JUnitXml xml = junit == null ? null : new JUnitXml(junit, "check", part);
        Findings findings = new Findings(console, plan, selection.isSelfTest(), selection.isBare(), raw);
        if (!selection.isAnyProgram()) {
            run(plan, (planned, progress) -> planned.run(maxStates, progress), findings, console);
            return conclude(findings, unsupported, selection.isBare() && part.count() == 1, xml, console);
        }
        try (ClearedBounds bounds = new ClearedBounds(console, cleared)) {
            run(plan, (planned, progress) -> bounds.search(planned.check(), maxStates, progress), findings, console);
            return conclude(findings, unsupported, false, xml, console);
        }
    }

    private ExitCode conclude(
            Findings findings, Unsupported unsupported, boolean whole, @Nullable JUnitXml xml, Console console) {
        unsupported.print(console);
        findings.conclude(whole);
        ObjectNode branches = coverage.conclude(console);
        if (xml != null) {
            xml.write(findings.cases(), unsupported.skipped());
        }
        if (save != null) {
            SavedCounterexample.write(findings.firstCounterexample(), save, console);
        }
        if (report.isWanted()) {
            report.check(unsupported.addTo(findings.toJson(true)).set("coverage", branches));
        }
        console.print(unsupported.addTo(findings.toJson(raw)).set("coverage", branches));
        return findings.exitCode();
    }

    /** A self-test runs faults beside the real code, so its coverage would say nothing of either. */
    private List<PlannedCheck> withCoverage(List<PlannedCheck> plan) {
        if (selection.isSelfTest()) {
            if (coverage.isWanted()) {
                throw new BadInputException("--self-test does not go with --coverage or --coverage-file");
            }
            return plan;
        }
        return plan.stream()
                .map(planned -> {
                    Check check = planned.check();
                    return new PlannedCheck(
                            check.on(coverage.counted(check.collector().name(), check.fault())), planned.expectation());
                })
                .toList();
    }

    private static ExitCode list(List<PlannedCheck> plan, Console console) {
        ObjectNode document = Json.document();
        ArrayNode ids = document.putArray("ids");
        for (PlannedCheck planned : plan) {
            console.println(planned.id());
            ids.add(planned.id());
        }
        console.print(document);
        return ExitCode.OK;
    }

    /** The bar is that of the first check that has not ended, while later ones run beside it. */
    private static void run(
            List<PlannedCheck> plan,
            BiFunction<PlannedCheck, LongConsumer, CheckResult> search,
            Findings findings,
            Console console) {
        Map<Integer, Progress> bars = new ConcurrentHashMap<>();
        try (CheckPool pool = new CheckPool(
                plan.size(), number -> search.apply(plan.get(number), statesOn(() -> bars.get(number))))) {
            for (int i = 0; i < plan.size(); i++) {
                CheckResult result;
                try (Progress bar = console.progress(plan.get(i).id())) {
                    bar.update(i, plan.size() > 1 ? plan.size() : 0);
                    bars.put(i, bar);
                    result = pool.result(i);
                }
                findings.add(plan.get(i), result);
            }
        }
    }

    private static LongConsumer statesOn(Supplier<@Nullable Progress> bar) {
        return states -> {
            Progress shown = bar.get();
            if (shown != null) {
                shown.note(String.format(Locale.ROOT, "%,d states", states));
            }
        };
    }
}
