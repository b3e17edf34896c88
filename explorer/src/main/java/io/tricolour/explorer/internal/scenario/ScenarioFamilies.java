package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.internal.machine.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every scenario that comes with the product, which is what a bare {@code check} and the kit search. */
public final class ScenarioFamilies {
    private static final Family WEAK = inFolder("weak", "Weak references are read while they are cleared.", """
            born-weak cleared-together revive strongly-held weak-across-ages weak-parent-and-child weak-to-large
            weak-to-weak
            """);
    private static final Family ENDLESS =
            inFolder("endless", "Threads that repeat their statements for ever, which no cycle may wait out.", """
                    keeps-allocating keeps-getting keeps-leaving keeps-making-large keeps-making-weak keeps-shifting
                    keeps-writing
                    """);

    private static final List<Family> ALL = List.of(
            new Family("basics", "The classic races, which Lincheck runs too.", BuiltInScenarios.all()),
            new Family(
                    "insertions",
                    "Each kind of write stores the last reference to an object.",
                    BarrierScenarios.insertions()),
            new Family(
                    "deletions",
                    "Each kind of write destroys the heap's last reference to an object.",
                    BarrierScenarios.deletions()),
            new Family(
                    "races",
                    "Each kind of write races with another thread's to the same place.",
                    BarrierScenarios.races()),
            inFolder("shapes", "Graphs, object sizes and sets of threads that the others lack.", """
                    bare-objects block-edges large-reused long-free-run promoted-parent ragged-second-cycle
                    same-after-move shared-child small-or-large three-seats two-children
                    """),
            inFolder("protocols", "Races in assists, allocation buffers and the end of a cycle.", """
                    assist-in-flight assist-while-arming buffers-across-park card-dirty-already
                    cells-across-blocks copy-block-fills
                    gap-before-survivor grey-before-status helper-clears helper-takes-the-rest
                    hide-by-swap large-born-in-cycle large-dies-late
                    last-free-cell late-report mutator-conducts numbers-in-order root-after-unpark run-of-copies scanned-by-another
                    shade-taken-over sliced sliced-long spares-across-park two-conductors two-workers
                    """),
            inFolder("progress", "The heap fills, and each thread must get its cycle and its room.", """
                    large-wants-room two-want-room weak-wants-room
                    """),
            inFolder("watched", "The inspector is asked while the others move.", """
                    watched-allocation watched-cycle
                    """),
            WEAK,
            ENDLESS);

    private static final List<Scenario> SCENARIOS =
            ALL.stream().flatMap(family -> family.scenarios().stream()).toList();

    private ScenarioFamilies() {}

    public static List<Family> all() {
        return ALL;
    }

    /** Those of all the families, in the same order on every machine. */
    public static List<Scenario> scenarios() {
        return SCENARIOS;
    }

    /** Those that Lincheck and jcstress run too: the families {@code basics} and {@code weak}. */
    public static List<Scenario> forRealThreads() {
        return Stream.concat(BuiltInScenarios.all().stream(), WEAK.scenarios().stream())
                .toList();
    }

    public static Scenario scenario(String name) {
        return Spelling.choose("scenario", name, SCENARIOS, Scenario::name);
    }

    /** The scenarios that are written for {@code cycle-ends}. */
    public static List<Scenario> endless() {
        return ENDLESS.scenarios();
    }

    /** Whether a built-in fault only keeps a cycle going, which no run that ends can show. */
    public static boolean needsEndlessThreads(String collector, @Nullable String fault) {
        return BuiltInScenarios.exposure(collector, fault).stream()
                .anyMatch(row -> endless().contains(scenario(row.scenario())));
    }

    public static Optional<Family> named(String name) {
        return ALL.stream().filter(family -> family.name().equals(name)).findFirst();
    }

    /** The family of a built-in scenario. A user's has none, whatever its name. */
    public static Optional<Family> of(Scenario scenario) {
        return ALL.stream()
                .filter(family -> family.scenarios().contains(scenario))
                .findFirst();
    }

    private static Family inFolder(String folder, String summary, String names) {
        return new Family(
                folder,
                summary,
                BuiltInScenarios.read(folder + "/", Stream.of(names.strip().split("\\s+"))));
    }
}
