package io.tricolour.cli.internal.check;

import io.tricolour.cli.internal.common.CollectorOptions;
import io.tricolour.core.BadInputException;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.check.SelfTest;
import io.tricolour.explorer.internal.check.UsualChecks;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code check} that say what to check. */
final class Selection {
    @Parameters(
            paramLabel = "SCENARIO",
            description =
                    "A built-in scenario or family, a .gc file, varied, or generated-SEED. With none, all the built-in ones.")
    private List<String> scenarios = new ArrayList<>();

    @Option(
            names = "--memory",
            paramLabel = "sc|tso|arm",
            order = 4,
            description =
                    "Sequential consistency, store buffers as on x86, or a late store as on ARM. Default: all three if no scenario is named, and else sc.")
    private @Nullable String memory;

    @Option(names = "--only", paramLabel = "INVARIANT", order = 5, description = "Checks one invariant alone.")
    private @Nullable String only;

    @Option(
            names = "--any-program",
            order = 10,
            description =
                    "Checks every program of a size, given by the next five options. It deepens towards the last two.")
    private boolean anyProgram;

    @Option(names = "--objects", paramLabel = "N", order = 11, description = "Objects, of one field each.")
    private @Nullable Integer objects;

    @Option(names = "--mutators", paramLabel = "N", order = 12, description = "Threads.")
    private @Nullable Integer mutators;

    @Option(names = "--locals", paramLabel = "N", order = 13, description = "Locals of each thread.")
    private @Nullable Integer locals;

    @Option(
            names = "--operations",
            paramLabel = "N",
            order = 14,
            description = "Operations of each thread. Default: unbounded.")
    private @Nullable Integer operations;

    @Option(names = "--cycles", paramLabel = "N", order = 15, description = "Collections. Default: unbounded.")
    private @Nullable Integer cycles;

    @Option(names = "--weak", order = 16, description = "Adds weak and get to the operations of --any-program.")
    private boolean weak;

    boolean isAnyProgram() {
        return anyProgram;
    }

    /** Whether the scenarios are all the built-in ones, because none was named. */
    boolean isBare() {
        return scenarios.isEmpty() && !anyProgram;
    }

    boolean namesMemory() {
        return memory != null;
    }

    List<PlannedCheck> plan(CollectorOptions chosen, boolean selfTest) {
        if (!anyProgram
                && Stream.of(objects, mutators, locals, operations, cycles).anyMatch(Objects::nonNull)) {
            throw new BadInputException("--objects, --mutators, --locals, --operations and --cycles go with"
                    + " --any-program; a scenario states its own threads and cycles");
        }
        if (weak && !anyProgram) {
            throw new BadInputException("--weak goes with --any-program; a scenario has its own weak references");
        }
        if (selfTest) {
            return selfTestPlan(chosen.named(), chosen.fault(), chosen.options());
        }
        List<Programs> programs = anyProgram ? List.of(new Programs.Any(bounds())) : Programs.withVaried(scenarios);
        MemoryModel model = memory == null ? MemoryModel.SC : MemoryModel.labelled(memory);
        Promise invariant = only == null ? null : Promise.labelled(only);
        Plans plans = new Plans(chosen.named(), chosen.fault(), chosen.options(), model, invariant);
        return isBare() ? plans.bare(programs) : plans.of(programs);
    }

    private AnyProgram bounds() {
        if (!scenarios.isEmpty()) {
            throw new BadInputException("--any-program takes no scenario, but '" + scenarios.get(0) + "' is given");
        }
        if (objects == null || mutators == null || locals == null) {
            throw new BadInputException("--any-program needs --objects, --mutators and --locals");
        }
        return new AnyProgram(
                objects, mutators, locals, bound("--operations", operations), bound("--cycles", cycles), weak);
    }

    private static int bound(String option, @Nullable Integer value) {
        if (value != null && value < 0) {
            throw new BadInputException(option + " cannot be negative; leave it out for no bound");
        }
        return value == null ? AnyProgram.UNBOUNDED : value;
    }

    /** Scenarios, collectors, a fault and a memory model each narrow the self-test. */
    private List<PlannedCheck> selfTestPlan(
            List<String> collectors, @Nullable String fault, Map<String, String> options) {
        if (anyProgram || only != null || !options.isEmpty()) {
            throw new BadInputException("--self-test does not go with --any-program, --only or -o");
        }
        scenarios.stream()
                .filter(name -> ScenarioFamilies.named(name).isEmpty())
                .forEach(ScenarioFamilies::scenario);
        collectors.forEach(CollectorType::named);
        List<String> faults = Faults.all().stream()
                .map(faulty -> faulty.fault().name())
                .distinct()
                .toList();
        if (fault != null && !faults.contains(fault)) {
            throw new BadInputException(Spelling.unknown("fault", fault, faults));
        }
        return SelfTest.plan().stream()
                .filter(planned -> !planned.anyScenario() || (scenarios.isEmpty() && memory == null))
                .filter(planned -> isSelected(planned.check(), collectors, fault))
                .filter(planned ->
                        !scenarios.isEmpty() || !collectors.isEmpty() || UsualChecks.inSelfTest(planned.check()))
                .toList();
    }

    private boolean isSelected(Check check, List<String> collectors, @Nullable String fault) {
        return (scenarios.isEmpty()
                        || scenarios.contains(check.programs().name())
                        || check.family()
                                .filter(family -> scenarios.contains(family.name()))
                                .isPresent())
                && (collectors.isEmpty()
                        || collectors.contains(check.collector().name()))
                && (fault == null || fault.equals(check.fault()))
                && (memory == null || MemoryModel.labelled(memory) == check.memory());
    }
}
