package io.tricolour.explorer.internal.check;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.internal.verify.Promises;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what a user asks for into a list of checks, refusing whatever is wrong before any of them has run. */
public record Plans(
        List<String> collectors,
        @Nullable String fault,
        Map<String, String> options,
        MemoryModel memory,
        @Nullable Promise only) {
    private static final List<String> DEFAULT_COLLECTORS = List.of("dijkstra", "baker");
    private static final List<String> BARE_COLLECTORS = List.of("dijkstra", "baker", "yuasa", "steele", "hybrid");

    // Small, since it shares a minute with all the scenarios.
    private static final Programs SMALL_PROGRAMS = new Programs.Any(new AnyProgram(2, 1, 2, 3, 2));

    /**
     * Each of the programs under each collector. With no collector named, those of the default ones are taken that
     * have the fault, the options and the invariant.
     */
    public List<PlannedCheck> of(List<Programs> programs) {
        return of(programs, DEFAULT_COLLECTORS);
    }

    /** The same for a bare {@code check}, whose default is every concurrent collector that takes any number of threads. */
    public List<PlannedCheck> bare(List<Programs> programs) {
        if (only == Invariant.CYCLE_ENDS) {
            List<Programs> endless = ScenarioFamilies.endless().stream()
                    .<Programs>map(Programs.Given::new)
                    .toList();
            return of(endless, BARE_COLLECTORS);
        }
        List<Programs> all = new ArrayList<>(programs);
        all.add(SMALL_PROGRAMS);
        return of(all, BARE_COLLECTORS).stream()
                .filter(planned -> !collectors.isEmpty() || UsualChecks.inBareCheck(planned.check()))
                .filter(planned -> !planned.check().programs().equals(SMALL_PROGRAMS) || canConclude(planned.check()))
                .toList();
    }

    /** For a suite with several memory models, which would otherwise repeat the searches for {@code cycle-ends}. */
    public static List<Scenario> builtInScenarios(MemoryModel memory) {
        return ScenarioFamilies.scenarios().stream()
                .filter(scenario ->
                        memory == MemoryModel.SC || !ScenarioFamilies.endless().contains(scenario))
                .toList();
    }

    /** The search of any program that a bare {@code check} makes, for a collector that collects. */
    public static Optional<Check> smallPrograms(
            CollectorType collector, Map<String, String> options, MemoryModel memory) {
        return Optional.of(new Check(SMALL_PROGRAMS, collector, null, options, memory, null))
                .filter(Plans::canConclude);
    }

    /** A search of any program has no outcomes, and proves nothing unless a cycle runs. */
    private static boolean canConclude(Check anyProgram) {
        return anyProgram.only() != Invariant.FORBIDDEN_OUTCOME
                && Machine.plan(anyProgram.subject().spec()).collector().cyclesBeforeExhaustion() > 0;
    }

    private List<PlannedCheck> of(List<Programs> programs, List<String> usual) {
        requireDistinctNames(programs);
        List<PlannedCheck> plan = new ArrayList<>();
        List<String> unfit = new ArrayList<>();
        Set<Promise> promised = new LinkedHashSet<>();
        for (String name : collectors.isEmpty() ? defaults(usual, fault, options) : collectors) {

            CollectorType collector = Faults.resolve(name, fault);
            for (Programs each : programs) {
                Check check = new Check(each, collector, fault, options, memory, only);
                Set<Promise> promises = check.subject().promises();
                promised.addAll(promises);
                if (only == null || only == Invariant.FORBIDDEN_OUTCOME || promises.contains(only)) {
                    plan.add(new PlannedCheck(check, new Expectation.Safe()));
                } else if (!unfit.contains(name)) {
                    unfit.add(name);
                }
            }
        }
        if (only != null && !unfit.isEmpty() && (plan.isEmpty() || !collectors.isEmpty())) {
            Promises.requireKnown(only, promised);
            throw new BadInputException(only.label() + " is not promised by " + String.join(" or ", unfit)
                    + ", so there is nothing to check");
        }
        return plan;
    }

    /** Those that are named; with none, those of the default ones that have the fault and the options. */
    public static List<String> collectors(List<String> named, @Nullable String fault, Map<String, String> options) {
        return named.isEmpty()
                ? defaults(DEFAULT_COLLECTORS, fault, options)
                : named.stream().distinct().toList();
    }

    private static List<String> defaults(List<String> usual, @Nullable String fault, Map<String, String> options) {
        List<String> candidates = fault == null ? afterPlugins(usual) : collectorsWith(fault);
        List<String> fitting = candidates.stream()
                .filter(name -> optionsOf(name).containsAll(options.keySet()))
                .toList();
        if (!fitting.isEmpty()) {
            return fitting;
        }
        List<String> known = candidates.stream()
                .flatMap(name -> optionsOf(name).stream())
                .distinct()
                .toList();
        for (String key : options.keySet()) {
            if (!known.contains(key)) {
                throw new BadInputException(Spelling.unknown(String.join(" or ", candidates) + " option", key, known));
            }
        }
        throw new BadInputException("no one collector has all of these options; choose one with --collector");
    }

    /** Whoever loads a plug-in would take a "safe" that leaves it out for its own. */
    private static List<String> afterPlugins(List<String> usual) {
        Stream<String> plugged = CollectorType.all().stream()
                .filter(type -> !Providers.isBuiltIn(type))
                .map(CollectorType::name);
        return Stream.concat(plugged, usual.stream()).distinct().toList();
    }

    private static List<String> collectorsWith(String fault) {
        List<String> owners = Faults.owners(fault);
        if (owners.isEmpty()) {
            throw new BadInputException(Spelling.unknown(
                    "fault",
                    fault,
                    Faults.all().stream().map(faulty -> faulty.fault().name()).toList()));
        }
        List<String> usual =
                DEFAULT_COLLECTORS.stream().filter(owners::contains).toList();
        return usual.isEmpty() ? owners : usual;
    }

    private static List<String> optionsOf(String collector) {
        return CollectorType.named(collector).options().stream()
                .map(Option::name)
                .toList();
    }

    private static void requireDistinctNames(List<Programs> programs) {
        Set<String> names = new HashSet<>();
        for (Programs each : programs) {
            if (!names.add(each.name())) {
                throw new BadInputException(
                        "two scenarios are named '" + each.name() + "', so their results could not be told apart");
            }
        }
    }
}
