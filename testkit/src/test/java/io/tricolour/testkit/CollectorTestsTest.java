package io.tricolour.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.ConcurrentMarkSweep;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import io.tricolour.support.internal.watch.Watchdog;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

/** That the kit can fail. The example project runs all of it on a correct collector. */
class CollectorTestsTest {
    private final CollectorTests broken = kit(Faults.resolve("dijkstra", "no-barrier"), List.of());

    @Test
    void theExplorerFailsWithTheStory() throws Throwable {
        named(kit(CollectorType.named("dijkstra"), List.of()).explorer(), "hide-behind-black")
                .execute();
        assertThatThrownBy(named(broken.explorer(), "hide-behind-black")::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("no-black-to-white")
                .hasMessageContaining("mover: ");
    }

    @Test
    @Tag("long")
    void aStepThatBlocksFailsEachSearchWithItsLine() {
        CollectorTests blocking = kit(new Blocking(), List.of());
        System.setProperty(Watchdog.PATIENCE, "0.5");
        try (Stream<DynamicTest> tests = blocking.explorer()) {
            for (DynamicTest test : tests.filter(each -> each.getDisplayName().startsWith("hide-b"))
                    .toList()) {
                assertThatThrownBy(test.getExecutable()::execute)
                        .hasMessageContaining(
                                "it blocks at CollectorTestsTest$Blocking.onWrite(CollectorTestsTest.java:");
            }
        } finally {
            System.clearProperty(Watchdog.PATIENCE);
        }
    }

    private static final class Blocking extends ConcurrentMarkSweep {
        @Override
        public String name() {
            return "blocking";
        }

        @Override
        public String summary() {
            return "waits in its barrier until it is interrupted";
        }

        @Override
        public Arming arming() {
            return Arming.STOP;
        }

        @Override
        public RootScan roots() {
            return RootScan.SNAPSHOT;
        }

        @Override
        public Newborn newborn() {
            return Newborn.BLACK;
        }

        @Override
        public void onWrite(Write write) {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        }
    }

    @Test
    void storeBuffersShowAMissingFence() throws Throwable {
        CollectorTests unfenced = kit(Faults.resolve("dijkstra-classic", "no-fence"), List.of());
        named(unfenced.explorer(), "hide-by-copy").execute();
        assertThatThrownBy(named(unfenced.explorerWithStoreBuffers(), "hide-by-copy")::execute)
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(named(unfenced.explorer(), "two-mutators")::execute)
                .isInstanceOf(TestAbortedException.class);
    }

    @Test
    void soDoACycleWithoutEndAndASmallProgram() {
        CollectorTests endless = kit(Faults.resolve("dijkstra", "marking-never-ends"), List.of());
        CollectorTests white = kit(Faults.resolve("dijkstra", "allocate-white"), List.of());

        assertThatThrownBy(named(endless.explorer(), "keeps-shifting")::execute)
                .hasMessageContaining("the loop begins");
        assertThatThrownBy(named(white.explorer(), "any-program")::execute).hasMessageContaining("no-lost-object");
    }

    @Test
    void aPromiseThatNeverAppliesIsInconclusive() {
        CollectorType none = CollectorType.named("none");
        CollectorType boastful = new CollectorType() {
            @Override
            public String name() {
                return "boastful";
            }

            @Override
            public String summary() {
                return "promises one copy, and makes none";
            }

            @Override
            public List<Option> options() {
                return none.options();
            }

            @Override
            public Sizing sizeForCheck(Demand demand) {
                return none.sizeForCheck(demand);
            }

            @Override
            public Collector create(Environment environment) {
                Collector collector = none.create(environment);
                return (Collector) Proxy.newProxyInstance(
                        Collector.class.getClassLoader(),
                        new Class<?>[] {Collector.class},
                        (proxy, method, arguments) -> method.getName().equals("promises")
                                ? EnumSet.of(Invariant.ONE_COPY, Invariant.NO_DEADLOCK)
                                : method.invoke(collector, arguments));
            }
        };

        assertThatThrownBy(named(kit(boastful, List.of()).explorer(), "promises")::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("inconclusive: boastful promises one-copy, which never applied");
    }

    @Test
    @Tag("long")
    void lincheckAndTheSoakFail() {
        assertThatThrownBy(named(broken.lincheck(), "hide-behind-black")::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("no-");
        assertThatThrownBy(broken::soak).isInstanceOf(AssertionError.class).hasMessageNotContaining("inconclusive");
    }

    @Test
    void aUsersScenarioIsATestOfItsOwn(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.gc"), "thread t:\n x = new 0 value 1\n n = x.value\nforbid t.n=1\n");
        CollectorTests kit = kit(CollectorType.named("cheney"), List.of(file));
        assertThatThrownBy(named(kit.explorer(), "mine")::execute).hasMessageContaining("forbidden-outcome");
        assertThat(kit.conformance().map(DynamicTest::getDisplayName)).contains("random-programs", "exhaustion");
    }

    @Test
    @Tag("long")
    void aDeclaredFaultMustBeCaught() throws Throwable {
        CollectorType real = CollectorType.named("cheney");
        Fault harmless = new Fault("harmless", "the real thing", real::create);
        CollectorTests kit = kit(new Declaring(real, List.of(harmless)), List.of());
        assertThatThrownBy(named(kit.faultsAreCaught(), "harmless")::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("mine+harmless escaped");

        CollectorType unbarred = Faults.resolve("dijkstra", "no-barrier");
        Fault harmful = new Fault("harmful", "no barrier", unbarred::create);
        named(
                        kit(new Declaring(CollectorType.named("dijkstra"), List.of(harmful)), List.of())
                                .faultsAreCaught(),
                        "harmful")
                .execute();
    }

    /** Takes one mutator, which keeps the search for a harmless fault short. */
    private record Declaring(CollectorType real, List<Fault> faults) implements CollectorType {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String summary() {
            return real.summary();
        }

        @Override
        public List<Option> options() {
            return real.options();
        }

        @Override
        public int maxMutators() {
            return 1;
        }

        @Override
        public Collector create(Environment environment) {
            return real.create(environment);
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            return real.sizeForCheck(demand);
        }
    }

    private static Executable named(Stream<DynamicTest> tests, String name) {
        try (tests) {
            return tests.filter(test -> test.getDisplayName().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .getExecutable();
        }
    }

    private static CollectorTests kit(CollectorType collector, List<Path> files) {
        return new CollectorTests() {
            @Override
            protected CollectorType collector() {
                return collector;
            }

            @Override
            protected List<Path> scenarioFiles() {
                return files;
            }

            @Override
            protected double effort() {
                return 1;
            }

            // The soak ends at its first violation.
            @Override
            protected Duration soakTime() {
                return Duration.ofMinutes(1);
            }
        };
    }
}
