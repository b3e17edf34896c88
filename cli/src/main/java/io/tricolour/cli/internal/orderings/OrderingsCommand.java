package io.tricolour.cli.internal.orderings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.CollectorOptions;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Mixins;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.explorer.internal.memory.CallSite;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.orderings.Orderings;
import io.tricolour.explorer.internal.orderings.Orderings.Site;
import io.tricolour.explorer.internal.orderings.SiteVerdict;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tricolour orderings}. */
@Command(
        name = "orderings",
        description = "Weakens each ordered access and fence of a collector by one step, and says which are needed.",
        footer = {
            "  tricolour orderings --collector dijkstra",
            "  tricolour orderings basics --collector baker --site HandshakeMutator.acknowledge --stories",
            "  tricolour orderings --plugin mine.jar --collector mine --shard 1/4 --json"
        })
public final class OrderingsCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENARIO",
            description = "A built-in scenario or family, or a .gc file. With none, all the built-in ones.")
    private List<String> scenarios = new ArrayList<>();

    @Mixin
    private final CollectorOptions chosen = new CollectorOptions();

    @Option(
            names = "--site",
            paramLabel = "PLACE",
            order = 4,
            description = "Only the sites of a file, a line or a method: Marks.java, Marks.java:42 or Marks.shade.")
    private List<String> places = new ArrayList<>();

    @Option(names = "--stories", order = 5, description = "Tells how the collector fails without each needed site.")
    private boolean stories;

    @Mixin
    private final Mixins.MaxStates maxStates = new Mixins.MaxStates();

    @Mixin
    private final Mixins.Part shard = new Mixins.Part();

    @Override
    protected ExitCode execute(Console console) {
        return new Watchdog().run(() -> tryAll(console));
    }

    private ExitCode tryAll(Console console) {
        Shard part = shard.shard();
        String collector = chosen.one(Plans.collectors(chosen.named(), chosen.fault(), chosen.options())
                .get(0));
        if (chosen.named().isEmpty()) {
            requirePluginsUsed(List.of(collector));
        }
        List<Check> checks = checks(collector);
        Orderings orderings = new Orderings(CollectorType.named(collector), checks, places, part, maxStates.value());
        List<CheckResult> unsafe;
        try (Progress bar = console.progress("orderings of " + collector)) {
            unsafe = orderings.run((done, needed) -> {
                bar.update(done, checks.size());
                bar.note(needed + " needed");
            });
        }
        ObjectNode document = Json.document().put("collector", collector).put("fault", chosen.fault());
        chosen.options().forEach(document.putObject("options")::put);
        document.put("memory", "arm").put("checks", checks.size()).put("shard", part.toString());
        ArrayNode failures = document.putArray("failures");
        unsafe.forEach(result -> failures.add(ResultJson.of(result, false)));
        ArrayNode entries = document.putArray("sites");
        for (CheckResult result : unsafe) {
            if (result.verdict() == Verdict.VIOLATED) {
                console.println(console.bad(result.check().id() + " fails with no ordering weakened:") + "\n");
                console.println(result.storyText(false).stripTrailing());
                console.print(document);
                return ExitCode.VIOLATION;
            }
        }
        List<Site> sites = orderings.sites();
        print(sites, entries, console);
        unsafe.forEach(result -> console.println(console.doubtful(result.check().id() + " is " + result.summary())));
        Map<SiteVerdict, Integer> counts = new EnumMap<>(SiteVerdict.class);
        sites.forEach(site -> counts.merge(site.verdict(), 1, Integer::sum));
        console.println(sites.size() + (sites.size() == 1 ? " site" : " sites") + " in " + checks.size()
                + (checks.size() == 1 ? " check" : " checks") + ", under arm with one late store at a time"
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", ", counts.isEmpty() ? "" : ": ", ".")));
        if (sites.isEmpty()) {
            console.println(
                    console.doubtful("Inconclusive") + ": there is no site in this selection, so none was tried.");
        }
        console.print(document);
        boolean complete = !sites.isEmpty() && unsafe.isEmpty() && !counts.containsKey(SiteVerdict.INCONCLUSIVE);
        return complete ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    private List<Check> checks(String collector) {
        List<Programs> programs = Programs.named(scenarios);
        Plans plans = new Plans(List.of(collector), chosen.fault(), chosen.options(), MemoryModel.ARM, null);
        List<PlannedCheck> plan = scenarios.isEmpty() ? plans.bare(programs) : plans.of(programs);
        return plan.stream()
                .map(PlannedCheck::check)
                .filter(check -> !scenarios.isEmpty() || check.isSupported())
                .toList();
    }

    private void print(List<Site> sites, ArrayNode entries, Console console) {
        Table table = new Table("site", "method", "access", "verdict", "scenario, or why it stays");
        for (Site site : sites) {
            CallSite call = site.call();
            boolean needed = site.verdict() == SiteVerdict.NEEDED;
            String verdict = needed
                    ? console.good(site.verdict().label())
                    : console.doubtful(site.verdict().label());
            String why = Objects.toString(site.scenario(), Objects.toString(site.reason(), ""));
            table.row(call.place(), call.caller(), call.access(), verdict, why);
            ObjectNode entry = site.toJson();
            entries.add(entry);
            if (stories && needed) {
                CheckResult result = site.fail();
                entry.set("violation", ResultJson.of(result, false).get("violation"));
                console.println(console.bold(result.check().id() + ", with " + site.weakenedTo() + " for the "
                                + call.access() + " at " + call.place() + ":")
                        + "\n\n" + result.storyText(false));
            }
        }
        console.printApart(table);
    }
}
