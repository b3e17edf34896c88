package io.tricolour.cli.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.CompositeArchRule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules of the architecture. */
final class Rules {
    /** Each module, with those that it may use. */
    private static final Map<String, List<String>> ARROWS = Map.ofEntries(
            arrows("core", ""),
            arrows("baselines", "core"),
            arrows("concurrent", "core"),
            arrows("support", "core"),
            arrows("workloads", "core support"),
            arrows("explorer", "core support"),
            arrows("hunt", "core support explorer"),
            arrows("stress", "core concurrent support workloads explorer hunt"),
            arrows("dashboards", "core"),
            arrows("measure", "core support workloads dashboards"),
            arrows("experiments", "core baselines concurrent support workloads explorer"),
            arrows("testkit", "core support workloads explorer hunt stress"),
            arrows("cli", "core support workloads explorer hunt stress dashboards measure experiments"));

    /** The explorer's packages from the bottom up. Each may use those before it. */
    private static final List<String> EXPLORER_LAYERS = List.of(
            "storage",
            "scenario",
            "memory",
            "program",
            "execution",
            "automaton",
            "reduction",
            "liveness",
            "search",
            "variation",
            "story",
            "check",
            "coverage",
            "orderings");

    /** Released under this name, before the workloads had a module of their own. */
    private static final String WORKLOAD_API = "io.tricolour.stress.workload";

    private static final String NONE = "io.tricolour.core.internal.none..";
    private static final String[] COLLECTORS = {
        "io.tricolour.core.parts..", NONE, "io.tricolour.baselines..", "io.tricolour.concurrent.."
    };

    private static final String UNSEEN = "the explorer sees only what threads share through Memory";
    private static final String REPLAYED = "a step is replayed, and must do the same each time";

    private Rules() {}

    private static Map.Entry<String, List<String>> arrows(String module, String used) {
        return Map.entry(module, List.of(used.split(" ")));
    }

    static ArchRule everyClassIsInAModule() {
        return classes()
                .should()
                .resideInAnyPackage(packagesOf(ARROWS.keySet().stream()))
                .allowEmptyShould(true);
    }

    static ArchRule modulesFollowTheArrows() {
        return CompositeArchRule.of(
                ARROWS.keySet().stream().sorted().map(Rules::arrowsOf).toList());
    }

    static ArchRule explorerIsLayered() {
        return classes()
                .that()
                .resideInAPackage("io.tricolour.explorer..")
                .should(ArchCondition.from(describe(
                        "be in a layer and use no higher one",
                        (JavaClass type) -> layerOf(type) >= 0
                                && type.getDirectDependenciesFromSelf().stream()
                                        .allMatch(used -> layerOf(used.getTargetClass()) <= layerOf(type)))))
                .allowEmptyShould(true);
    }

    static ArchRule stressHasNoCycleOfPackages() {
        return slices().matching("io.tricolour.stress.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .allowEmptyShould(true);
    }

    static ArchRule onlyTheStressCommandNeedsItsEngines() {
        return noClasses()
                .that(resideInAPackage("io.tricolour.cli..")
                        .and(resideOutsideOfPackage("io.tricolour.cli.internal.stress")))
                .should()
                .dependOnClassesThat(inModule("stress"))
                .allowEmptyShould(true);
    }

    static ArchRule coreAndConcurrentNeedNoLibrary() {
        return noClasses()
                .that()
                .resideInAnyPackage(packagesOf(Stream.of("core", "baselines", "concurrent")))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("java..", "io.tricolour..", "org.jspecify..")
                .allowEmptyShould(true);
    }

    static ArchRule collectorsUseOnlyWhatUsersCan() {
        return noClasses()
                .that()
                .resideInAnyPackage(COLLECTORS)
                .should()
                .dependOnClassesThat(
                        resideInAPackage("io.tricolour.core.internal..").and(resideOutsideOfPackage(NONE)))
                .because("a user's collector must be able to do all that a built-in one does")
                .allowEmptyShould(true);
    }

    static ArchRule collectorsHaveNoLockAtomicOrConcurrentCollection() {
        return collectorsAvoid(
                UNSEEN,
                "java.util.concurrent.*",
                "java.util.Vector",
                "java.util.Stack",
                "java.util.Hashtable",
                "java.util.Collections#synchronized*",
                "java.lang.invoke.VarHandle",
                "sun.misc.Unsafe");
    }

    static ArchRule collectorsAreNotSynchronized() {
        return noClasses()
                .that(resideInAnyPackage(COLLECTORS))
                .should(new TakeAMonitor())
                .because(UNSEEN)
                .allowEmptyShould(true);
    }

    static ArchRule collectorsHaveNoVolatileField() {
        return noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(COLLECTORS)
                .should()
                .haveModifier(JavaModifier.VOLATILE)
                .because(UNSEEN)
                .allowEmptyShould(true);
    }

    static ArchRule collectorsReadNoClock() {
        return collectorsAvoid(
                REPLAYED,
                "java.lang.System#nanoTime",
                "java.lang.System#currentTimeMillis",
                "java.time.*",
                "java.util.Date",
                "java.util.Calendar");
    }

    static ArchRule collectorsUseNoRandomness() {
        return collectorsAvoid(
                REPLAYED,
                "java.*Random",
                "java.util.random.*",
                "java.lang.*Math#random",
                "java.util.UUID#randomUUID",
                "java.util.Collections#shuffle",
                "java.lang.System#identityHashCode");
    }

    static ArchRule collectorsNeverSleep() {
        return collectorsAvoid(
                "a step that cannot go on returns, and its driver waits",
                "java.lang.Thread#sleep",
                "java.lang.Thread#yield",
                "java.lang.Thread#join",
                "java.lang.Object#wait");
    }

    private static ArchRule arrowsOf(String module) {
        DescribedPredicate<JavaClass> forbidden = ARROWS.keySet().stream()
                .sorted()
                .filter(other -> !other.equals(module) && !ARROWS.get(module).contains(other))
                .map(Rules::inModule)
                .reduce(DescribedPredicate.alwaysFalse(), (some, more) -> some.or(more));
        return noClasses()
                .that(inModule(module))
                .should()
                .dependOnClassesThat(forbidden)
                .allowEmptyShould(true);
    }

    private static DescribedPredicate<JavaClass> inModule(String module) {
        return describe(
                "are in " + module,
                type -> type.getPackageName().equals(WORKLOAD_API)
                        ? module.equals("workloads")
                        : (type.getPackageName() + ".").startsWith("io.tricolour." + module + "."));
    }

    private static int layerOf(JavaClass type) {
        return EXPLORER_LAYERS.indexOf(type.getPackageName().replace("io.tricolour.explorer.internal.", ""));
    }

    private static String[] packagesOf(Stream<String> modules) {
        return modules.map(module -> "io.tricolour." + module + "..").toArray(String[]::new);
    }

    /** Each name is a type or a {@code type#member}, in which a star stands for any text. */
    private static ArchRule collectorsAvoid(String reason, String... names) {
        Pattern banned =
                Pattern.compile(String.join("|", names).replace(".", "\\.").replace("*", ".*"));
        return noClasses()
                .that()
                .resideInAnyPackage(COLLECTORS)
                .should()
                .dependOnClassesThat(describe(
                        "are banned",
                        (JavaClass type) -> banned.matcher(
                                        type.getBaseComponentType().getName())
                                .matches()))
                .orShould()
                .accessTargetWhere(describe(
                        "it is banned",
                        (JavaAccess<?> access) ->
                                banned.matcher(declaredName(access)).matches()))
                .as("collectors and their parts use none of " + Arrays.toString(names))
                .because(reason)
                .allowEmptyShould(true);
    }

    /** Bytecode may name an inherited member by the subclass that it was called on. */
    private static String declaredName(JavaAccess<?> access) {
        JavaClass owner = access.getTarget()
                .resolveMember()
                .map(member -> member.getOwner())
                .orElse(access.getTargetOwner());
        return owner.getName() + "#" + access.getName();
    }
}
