package io.tricolour.cli.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.equalTo;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles a set of small classes, and checks that each rule blames those that break it and no others. */
class RulesTest {
    /** A line is a class: its name below {@code io.tricolour}, then its body. */
    private static final String FIXTURES = """
            stray.Stray
            core.Api
            core.internal.Hidden volatile int v; synchronized long driver() { return System.nanoTime(); }
            baselines.internal.Helper io.tricolour.core.Api api; java.util.List<String> names; long[] words;
            baselines.internal.Honest Helper helper; String text() { return "1: monitorenter"; }
            stress.Harness io.tricolour.core.Api api; java.util.Random random;
            dashboards.Page io.tricolour.core.Api api;
            stress.workload.Load
            experiments.Claim io.tricolour.stress.workload.Load load;
            explorer.internal.search.Search io.tricolour.explorer.internal.storage.Table table;
            explorer.internal.storage.Table
            testkit.Kit io.tricolour.stress.Harness harness;
            cli.Command io.tricolour.dashboards.Page page; io.tricolour.experiments.Claim claim;

            core.CoreUp io.tricolour.concurrent.Peeks up;
            concurrent.ConcurrentUp io.tricolour.stress.Harness up;
            stress.StressAcross io.tricolour.dashboards.Page across;
            dashboards.DashboardsAcross io.tricolour.stress.Harness across;
            experiments.ExperimentsUp io.tricolour.cli.Command up;
            testkit.TestkitAcross io.tricolour.experiments.Claim across;
            cli.CliAcross io.tricolour.testkit.Kit across;
            support.SupportUp io.tricolour.stress.workload.Load up;
            workloads.WorkloadsAcross io.tricolour.explorer.internal.search.Search across;
            explorer.internal.check.ExplorerUp io.tricolour.stress.Harness up;
            explorer.internal.storage.TableUp io.tricolour.explorer.internal.search.Search up;
            explorer.internal.attic.NoLayer
            stress.internal.hen.Hen io.tricolour.stress.internal.egg.Egg egg;
            stress.internal.egg.Egg io.tricolour.stress.internal.hen.Hen hen;
            cli.internal.run.RunNeedsStress io.tricolour.stress.Harness harness;
            core.Library javax.tools.Tool tool;
            concurrent.Peeks io.tricolour.core.internal.Hidden hidden;
            core.parts.PartPeeks Object make() { return new io.tricolour.core.internal.Hidden(); }

            concurrent.Lock java.util.concurrent.locks.ReentrantLock lock;
            core.parts.Atomics java.util.concurrent.atomic.AtomicLong[] counts;
            baselines.internal.Queue Object queue = new java.util.concurrent.ConcurrentLinkedQueue<String>();
            concurrent.Wrapped Object list = java.util.Collections.synchronizedList(java.util.List.of());
            concurrent.Fence void step() { java.lang.invoke.VarHandle.fullFence(); }
            concurrent.SynchronizedMethod synchronized void step() {}
            concurrent.SynchronizedBlock private Runnable step = () -> { synchronized (this) { toString(); } };
            concurrent.Volatile volatile int phase;
            concurrent.NanoTime long step() { return System.nanoTime(); }
            concurrent.ClockReference java.util.function.LongSupplier clock = System::currentTimeMillis;
            concurrent.Now Object now = java.time.Instant.now();
            concurrent.Dice Object dice = new java.util.SplittableRandom(1);
            concurrent.Coin double coin = Math.random();
            concurrent.Sleeps void step() throws Exception { Thread.sleep(1); }
            concurrent.Waits void step() throws Exception { wait(); }
            """;

    private static JavaClasses fixtures;

    @BeforeAll
    static void compileFixtures(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("a path with spaces"));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "--release", "17", "-cp", folder.toString()));
        for (String line : FIXTURES.lines().filter(text -> !text.isEmpty()).toList()) {
            String name = line.split(" ", 2)[0];
            int dot = name.lastIndexOf('.');
            String simpleName = name.substring(dot + 1);
            String source = "package io.tricolour.%s; public class %s {%s}"
                    .formatted(name.substring(0, dot), simpleName, line.substring(name.length()));
            arguments.add(Files.writeString(folder.resolve(simpleName + ".java"), source)
                    .toString());
        }
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        assertThat(javac.run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
        fixtures = new ClassFileImporter().importPath(folder);
    }

    @Test
    void aClassOutsideTheModules() {
        assertThat(blamedBy(Rules.everyClassIsInAModule())).containsExactly("Stray");
    }

    @Test
    void aWrongArrowFromEachModule() {
        assertThat(blamedBy(Rules.modulesFollowTheArrows()))
                .containsExactlyInAnyOrder(
                        "CoreUp",
                        "SupportUp",
                        "WorkloadsAcross",
                        "ExplorerUp",
                        "ConcurrentUp",
                        "StressAcross",
                        "DashboardsAcross",
                        "ExperimentsUp",
                        "TestkitAcross",
                        "CliAcross");
    }

    @Test
    void theLayersOfTheExplorer() {
        assertThat(blamedBy(Rules.explorerIsLayered())).containsExactlyInAnyOrder("TableUp", "NoLayer");
    }

    @Test
    void aCycleInStress() {
        assertThat(Rules.stressHasNoCycleOfPackages().evaluate(fixtures).hasViolation())
                .isTrue();
    }

    @Test
    void anotherCommandThatNeedsStress() {
        assertThat(blamedBy(Rules.onlyTheStressCommandNeedsItsEngines())).containsExactly("RunNeedsStress");
    }

    @Test
    void aLibraryInCore() {
        assertThat(blamedBy(Rules.coreAndConcurrentNeedNoLibrary())).containsExactly("Library");
    }

    @Test
    void internalsInACollector() {
        assertThat(blamedBy(Rules.collectorsUseOnlyWhatUsersCan())).containsExactlyInAnyOrder("Peeks", "PartPeeks");
    }

    @Test
    void locksAtomicsAndConcurrentCollections() {
        assertThat(blamedBy(Rules.collectorsHaveNoLockAtomicOrConcurrentCollection()))
                .containsExactlyInAnyOrder("Lock", "Atomics", "Queue", "Wrapped", "Fence");
    }

    @Test
    void monitors() {
        assertThat(blamedBy(Rules.collectorsAreNotSynchronized()))
                .containsExactlyInAnyOrder("SynchronizedMethod", "SynchronizedBlock");
    }

    @Test
    void aVolatileField() {
        assertThat(blamedBy(Rules.collectorsHaveNoVolatileField())).containsExactly("Volatile");
    }

    @Test
    void clocks() {
        assertThat(blamedBy(Rules.collectorsReadNoClock()))
                .containsExactlyInAnyOrder("NanoTime", "ClockReference", "Now");
    }

    @Test
    void randomness() {
        assertThat(blamedBy(Rules.collectorsUseNoRandomness())).containsExactlyInAnyOrder("Dice", "Coin");
    }

    @Test
    void sleeping() {
        assertThat(blamedBy(Rules.collectorsNeverSleep())).containsExactlyInAnyOrder("Sleeps", "Waits");
    }

    private static List<String> blamedBy(ArchRule rule) {
        return fixtures.stream()
                .filter(type -> rule.evaluate(fixtures.that(equalTo(type))).hasViolation())
                .map(JavaClass::getSimpleName)
                .toList();
    }
}
