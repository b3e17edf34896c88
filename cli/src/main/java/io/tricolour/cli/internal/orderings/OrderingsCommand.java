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
import io.tricolour.cli.internal.coverage.OrderedCalls;
import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.explorer.internal.memory.CallSite;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        List<CallSite> inCode = OrderedCalls.of(CollectorType.named(collector)).stream()
                .filter(this::isWanted)
                .toList();
        Set<CallSite> mine = Set.copyOf(part.select(inCode));
        // Those that only a search finds, as in the SPI's default methods, are dealt out by name.
        Predicate<CallSite> selected = site -> inCode.contains(site)
                ? mine.contains(site)
                : isWanted(site) && Math.floorMod(site.place().hashCode(), part.count()) == part.index() - 1;
        Trials trials = new Trials(checks, selected, maxStates.value());
        List<CheckResult> unsafe = run(trials, collector, checks.size(), console);

        ObjectNode document = Json.document().put("collector", collector).put("fault", chosen.fault());
        chosen.options().forEach(document.putObject("options")::put);
        document.put("memory", "arm").put("checks", checks.size()).put("shard", part.toString());
        ArrayNode failures = document.putArray("failures");
        unsafe.forEach(result -> failures.add(ResultJson.of(result, false)));
        ArrayNode entries = document.putArray("sites");
        Optional<CheckResult> violation = unsafe.stream()
                .filter(result -> result.verdict() == Verdict.VIOLATED)
                .findFirst();
        if (violation.isPresent()) {
            console.println(console.bad(violation.get().check().id() + " fails with no ordering weakened:") + "\n");
            console.println(violation.get().storyText(false).stripTrailing());
            console.print(document);
            return ExitCode.VIOLATION;
        }
        if (!places.isEmpty() && inCode.isEmpty() && trials.reached().stream().noneMatch(this::isWanted)) {
            throw new BadInputException(
                    collector + " has no ordered access or fence at " + String.join(" or ", places));
        }
        NavigableSet<CallSite> sites = new TreeSet<>(mine);
        trials.reached().stream().filter(selected).forEach(sites::add);
        Map<SiteVerdict, Integer> counts = report(sites, trials, unsafe.isEmpty(), entries, console);
        unsafe.forEach(result -> console.println(console.doubtful(result.check().id() + " is " + result.summary())));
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
        return !sites.isEmpty() && unsafe.isEmpty() && !counts.containsKey(SiteVerdict.INCONCLUSIVE)
                ? ExitCode.OK
                : ExitCode.INCONCLUSIVE;
    }

    private List<Check> checks(String collector) {
        Stream<Scenario> given = scenarios.isEmpty()
                ? ScenarioFamilies.scenarios().stream()
                : scenarios.stream()
                        .flatMap(name -> ScenarioFiles.loadAll(name).stream())
                        .distinct();
        List<Programs> programs = given.<Programs>map(Programs.Given::new).toList();
        List<PlannedCheck> plan = scenarios.isEmpty()
                ? Plans.bare(programs, List.of(collector), chosen.fault(), chosen.options(), MemoryModel.ARM, null)
                : Plans.of(programs, List.of(collector), chosen.fault(), chosen.options(), MemoryModel.ARM, null);
        return plan.stream()
                .map(PlannedCheck::check)
                .filter(check -> !scenarios.isEmpty() || check.isSupported())
                .toList();
    }

    private boolean isWanted(CallSite site) {
        return places.isEmpty()
                || Stream.of(site.file(), site.place(), site.caller()).anyMatch(places::contains);
    }

    /** Returns the checks that are not safe with the collector as it stands. */
    private List<CheckResult> run(Trials trials, String collector, int checks, Console console) {
        List<CheckResult> unsafe = new ArrayList<>();
        try (Progress bar = console.progress("orderings of " + collector)) {
            bar.update(0, checks);
            trials.run((result, index) -> {
                bar.update(index + 1, checks);
                bar.note(trials.neededCount() + " needed");
                if (result.verdict() != Verdict.SAFE) {
                    unsafe.add(result);
                }
            });
        }
        return unsafe;
    }

    private Map<SiteVerdict, Integer> report(
            NavigableSet<CallSite> sites, Trials trials, boolean complete, ArrayNode entries, Console console) {
        Reasons reasons = new Reasons();
        Map<SiteVerdict, Integer> counts = new EnumMap<>(SiteVerdict.class);
        Table table = new Table("site", "method", "access", "verdict", "scenario, or why it stays");
        for (CallSite site : sites) {
            Optional<Check> failing = trials.firstToNeed(site);
            Optional<Check> cited = failing.or(() -> trials.firstUndecided(site));
            SiteVerdict verdict = failing.isPresent()
                    ? SiteVerdict.NEEDED
                    : cited.isPresent() || !complete
                            ? SiteVerdict.INCONCLUSIVE
                            : trials.reached().contains(site) ? SiteVerdict.NOT_SHOWN : SiteVerdict.UNREACHED;
            String scenario = cited.map(check -> check.programs().name()).orElse(null);
            String reason = failing.isPresent() ? null : reasons.of(site);
            counts.merge(verdict, 1, Integer::sum);
            table.row(
                    site.place(),
                    site.caller(),
                    site.access(),
                    failing.isPresent() ? console.good(verdict.label()) : console.doubtful(verdict.label()),
                    scenario != null ? scenario : reason != null ? reason : "");
            ObjectNode entry =
                    entries.addObject().put("file", site.file()).put("line", site.line() == 0 ? null : site.line());
            entry.put("class", site.type()).put("method", site.method()).put("access", site.access());
            entry.put("weakenedTo", CallSite.ONE_STEP_WEAKER.get(site.access())).put("verdict", verdict.label());
            entry.put("scenario", scenario).put("reason", reason);
            if (stories && failing.isPresent()) {
                tell(site, failing.get(), entry, console);
            }
        }
        if (!sites.isEmpty()) {
            console.print(table);
            console.println();
        }
        return counts;
    }

    private static void tell(CallSite site, Check failing, ObjectNode entry, Console console) {
        CheckResult result = new Weakened(failing, site::equals).check.run();
        entry.set("violation", ResultJson.of(result, false).get("violation"));
        console.println(console.bold(failing.id() + ", with " + CallSite.ONE_STEP_WEAKER.get(site.access())
                        + " for the " + site.access() + " at " + site.place() + ":")
                + "\n");
        console.println(result.storyText(false));
    }
}
