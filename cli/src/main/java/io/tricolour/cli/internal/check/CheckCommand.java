package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Mixins;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.suite.SearchSuite;
import io.tricolour.cli.internal.suite.Verdicts;
import io.tricolour.core.BadInputException;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckPool;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.CheckRow;
import io.tricolour.explorer.internal.check.Deepening;
import io.tricolour.explorer.internal.check.EmptyPromise;
import io.tricolour.explorer.internal.check.EveryModel;
import io.tricolour.explorer.internal.check.Expectation;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.explorer.internal.coverage.Coverage;
import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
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
public final class CheckCommand extends SearchSuite {
    private record Placed(int place, PlannedCheck planned, boolean alone) {}

    @Mixin
    private final Selection selection = new Selection();

    @Option(
            names = "--cleared",
            paramLabel = "FILE",
            order = 16,
            description = "Also writes each bound that --any-program has cleared to this file, at once.")
    private @Nullable Output cleared;

    @Mixin
    private final Mixins.MaxStates maxStates = new Mixins.MaxStates();

    private final StringBuilder boundsCleared = new StringBuilder();

    public CheckCommand() {
        super("check");
    }

    @Override
    protected void run(Verdicts verdicts, Console console) {
        if (cleared != null && !selection.isAnyProgram()) {
            throw new BadInputException("--cleared goes with --any-program");
        }
        // It runs faults beside the real code, so its coverage would say nothing of either.
        if (selfTest && coverage.isWanted()) {
            throw new BadInputException("--self-test does not go with --coverage or --coverage-file");
        }
        List<PlannedCheck> whole = selection.plan(collectors, selfTest);
        requirePluginsIn(
                whole.stream().map(planned -> planned.check().collector().name()));
        List<PlannedCheck> mine = part.shard().select(whole);
        Coverage counter = coverage.begin(console);
        List<List<PlannedCheck>> passes = passes(mine.stream()
                .filter(planned -> planned.check().isSupported())
                .map(planned -> selfTest || list ? planned : counted(planned, counter))
                .toList());
        List<PlannedCheck> plan = passes.stream().flatMap(List::stream).toList();
        List<String> ids = plan.stream().map(PlannedCheck::id).toList();
        if (begin(ids, plan.stream().map(this::familyOf).toList(), verdicts, console)) {
            skipUnsupported(mine, verdicts, console);
            List<CheckResult> results = searchInPasses(passes, verdicts, console);
            judgePromises(selfTest ? List.of() : results, verdicts, console);
        }
    }

    private boolean isUnderEveryModel() {
        return selection.isBare() && !selection.namesMemory() && !selfTest;
    }

    /** A pass begins when the one before it has ended. */
    private List<List<PlannedCheck>> passes(List<PlannedCheck> plan) {
        Comparator<PlannedCheck> order =
                Comparator.comparingInt(planned -> failFast ? planned.check().costRank() : 0);
        return (isUnderEveryModel() ? EveryModel.passes(plan) : List.of(plan))
                .stream().map(pass -> pass.stream().sorted(order).toList()).toList();
    }

    private static PlannedCheck counted(PlannedCheck planned, Coverage counter) {
        Check check = planned.check();
        return new PlannedCheck(check.on(counter.counted(check.collector())), planned.expectation());
    }

    private String familyOf(PlannedCheck planned) {
        return planned.check()
                .family()
                .filter(family -> selection.isBare() && !(planned.expectation() instanceof Expectation.Caught))
                .map(family -> planned.check().idWith(family.name()))
                .orElse(planned.id());
    }

    /** Scenarios with weak references neither pass nor fail under a collector that has none. */
    private static void skipUnsupported(List<PlannedCheck> plan, Verdicts verdicts, Console console) {
        ArrayNode ids = JsonNodeFactory.instance.arrayNode();
        Map<String, Set<String>> scenarios = new LinkedHashMap<>();
        plan.stream()
                .map(PlannedCheck::check)
                .filter(check -> !check.isSupported())
                .forEach(check -> {
                    ids.add(check.id());
                    scenarios
                            .computeIfAbsent(check.variant(), first -> new LinkedHashSet<>())
                            .add(check.programs().name());
                    verdicts.addOther(caseOf(
                            check, check.id(), Status.SKIPPED, "not supported: the collector has no weak references"));
                });
        verdicts.put("notSupported", ids);
        scenarios.forEach((collector, names) -> console.println(console.doubtful("not supported") + ", as " + collector
                + " has no weak references: " + String.join(", ", names)));
    }

    /** Returns the results that were not cut short, or none if the searches were given up. */
    private List<CheckResult> searchInPasses(List<List<PlannedCheck>> passes, Verdicts verdicts, Console console) {
        if (cleared != null) {
            // What an earlier command cleared must not pass for this one's.
            cleared.write("");
        }
        boolean alone = passes.stream()
                        .flatMap(List::stream)
                        .map(planned -> planned.check().programs().name())
                        .distinct()
                        .count()
                == 1;
        List<CheckResult> results = new ArrayList<>();
        int place = 0;
        try {
            for (List<PlannedCheck> pass : passes) {
                List<Placed> due = new ArrayList<>();
                for (PlannedCheck planned : pass) {
                    int itsPlace = place++;
                    (isUnderEveryModel()
                                    ? EveryModel.after(results, planned, maxStates.value() == Long.MAX_VALUE)
                                    : Optional.of(planned))
                            .ifPresentOrElse(
                                    wanted -> due.add(new Placed(itsPlace, wanted, alone)),
                                    () -> verdicts.omit(itsPlace));
                }
                results.addAll(search(due, verdicts, console));
            }
        } catch (CancellationException unwanted) {
            return List.of();
        }
        return results;
    }

    private List<CheckResult> search(List<Placed> due, Verdicts verdicts, Console console) {
        LongConsumer progress = states -> {
            // After a signal a search ends itself, and says how far it got.
            if (!Shutdown.hasBegun()) {
                requireWanted(verdicts);
            }
            verdicts.progress().note(String.format(Locale.ROOT, "%,d states", states));
        };
        try (CheckPool pool = new CheckPool(due.size(), number -> {
            requireWanted(verdicts);
            PlannedCheck planned = due.get(number).planned;
            CheckResult result = selection.isAnyProgram()
                    ? Deepening.run(
                            planned.check(), maxStates.value(), progress, bound -> tell(planned, bound, console))
                    : planned.run(maxStates.value(), progress);
            // The pool gives one that ran out of memory a second try.
            if (!result.search().ranOutOfMemory()) {
                report(due.get(number), result, verdicts);
            }
            return result;
        })) {
            List<CheckResult> results = new ArrayList<>();
            for (int number = 0; number < due.size(); number++) {
                CheckResult result = pool.result(number);
                report(due.get(number), result, verdicts);
                if (!due.get(number).planned.isCutShort(result)) {
                    results.add(result);
                }
            }
            return results;
        }
    }

    private void report(Placed placed, CheckResult result, Verdicts verdicts) {
        PlannedCheck planned = placed.planned;
        verdicts.add(placed.place, new CheckRow(planned, result, planned.judge(result), selfTest, placed.alone));
    }

    private void requireWanted(Verdicts verdicts) {
        if (Shutdown.hasBegun() || (failFast && verdicts.hasFailure())) {
            throw new CancellationException();
        }
    }

    private synchronized void tell(PlannedCheck planned, Deepening.Cleared bound, Console console) {
        String line = String.format(
                Locale.ROOT,
                "%s cleared %s (%,d states, %.1f s)",
                planned.id(),
                bound.describe(),
                bound.states(),
                bound.seconds());
        console.announce(line);
        if (cleared != null) {
            cleared.write(boundsCleared.append(line).append('\n').toString());
        }
    }

    /** A few chosen scenarios may well leave a promise out, so only all of them together make that inconclusive. */
    private void judgePromises(List<CheckResult> results, Verdicts verdicts, Console console) {
        boolean whole = selection.isBare() && part.shard().count() == 1;
        ArrayNode json = JsonNodeFactory.instance.arrayNode();
        for (EmptyPromise promise : EmptyPromise.in(results)) {
            Check check = promise.check();
            String invariant = promise.invariant().label();
            json.addObject()
                    .put("name", check.collector().name())
                    .put("invariant", invariant)
                    .put("reason", promise.reason())
                    .put("inconclusive", whole);
            if (whole) {
                verdicts.addOther(
                        caseOf(check, check.idWith("promises") + "/" + invariant, Status.ERROR, promise.message()));
            } else {
                console.warn(promise.message());
            }
        }
        verdicts.put("emptyPromises", json);
    }

    private static JUnitXml.Case caseOf(Check check, String name, Status status, String message) {
        return new JUnitXml.Case("check." + check.collector().name(), name, 0, status, message, "");
    }
}
