package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.check.PromisesTest;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.stress.workload.WorkloadType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class PluginTest {
    private static final String SERVICE_FILE = "META-INF/services/" + WorkloadType.class.getName();

    @TempDir
    Path folder;

    @Test
    @Tag("long")
    void aPluginsWorkloadIsListedAndRunOnlyWhileItIsNamed() throws IOException {
        String jar = jar(SERVICE_FILE, Answer.class.getName());
        assertThat(Cli.run("list", "workloads", "--plugin", jar).out()).contains("answer");
        assertThat(Cli.run("run", "answer", "--plugin", jar, "--json")
                        .json()
                        .get("checksum")
                        .asText())
                .endsWith("2a");
        assertThat(Cli.run("list", "workloads").out()).doesNotContain("answer");
    }

    @Test
    void anExceptionInAWorkloadIsInconclusiveAndHasNoStackTrace() throws IOException {
        Cli run = Cli.run("run", "answer", "--mutators", "2", "--plugin", jar(SERVICE_FILE, Answer.class.getName()));
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err())
                .contains("data word 1 is out of range", "PluginTest.java:")
                .hasLineCount(1);
    }

    @Test
    void aJarThatOffersNothingOrCannotBeLoadedIsBadInput() throws IOException {
        Cli empty = Cli.run("list", "--plugin", jar("README", "nothing"));
        assertThat(empty.exit()).isEqualTo(2);
        assertThat(empty.err()).contains("no collector or workload is declared");

        Cli broken = Cli.run("list", "--plugin", jar(SERVICE_FILE, "no.such.Type"));
        assertThat(broken.exit()).isEqualTo(2);
        assertThat(broken.err()).contains("no.such.Type not found").hasLineCount(1);
    }

    @Test
    void eachPluginMustAddSomethingAndBeUsed() throws IOException {
        String collectors = "META-INF/services/" + CollectorType.class.getName();
        String good = "--plugin=" + jar(collectors, PromisesTest.Boastful.class.getName());
        String workload = "--plugin=" + jar(SERVICE_FILE, Answer.class.getName());

        for (String idle : List.of(
                jar(collectors, "# none\n"),
                jar(collectors + ".txt", "mine.Mine"),
                jar(collectors, PromisesTest.Boastful.class.getName()))) {
            assertRefused(Cli.run("check", "newborn", good, "--plugin=" + idle), idle + ": no collector");
        }
        assertRefused(Cli.run("check", "newborn", workload), "left out");
        for (String command : List.of(
                "check -othread=false",
                "hunt -othread=false",
                "stress -othread=false",
                "orderings --fault=no-wait",
                "check --only=to-space-only",
                "run")) {
            assertRefused(
                    Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of(good))
                            .toArray(String[]::new)),
                    "nothing runs boastful");
        }
        assertThat(Cli.run("check", "newborn", good, "--collector=none").exit()).isZero();
    }

    @Test
    void aLibraryOfAPluginNeedsToDeclareNothing() throws IOException {
        Path sources = Files.createDirectory(folder.resolve("sources"));
        Files.writeString(sources.resolve("Mine.java"), """
                import io.tricolour.concurrent.marksweep.*;
                public class Mine extends ConcurrentMarkSweep {
                    public String name() { return Names.mine(); }
                    public String summary() { return "its name is in a library"; }
                    public Arming arming() { return Arming.STOP; }
                    public RootScan roots() { return RootScan.SNAPSHOT; }
                    public Newborn newborn() { return Newborn.BLACK; }
                    public void onWrite(Write write) {}
                }
                class Names { static String mine() { return "mine"; } }
                """);
        Path classes = Files.createDirectory(folder.resolve("classes"));
        Path library = Files.createDirectory(folder.resolve("library"));
        String plugin = PluginFolder.compile(sources, classes, "Mine");
        Files.move(classes.resolve("Names.class"), library.resolve("Names.class"));

        assertThat(Cli.run("list", "collectors", "--plugin=" + library, plugin).out())
                .contains("its name is in a library");
    }

    private static void assertRefused(Cli cli, String cause) {
        assertThat(cli.exit()).as(cli.toString()).isEqualTo(2);
        assertThat(cli.err()).contains(cause).hasLineCount(1);
    }

    private String jar(String entry, String content) throws IOException {
        Path jar = Files.createTempFile(folder, "my plugin", ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(entry));
            out.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return jar.toString();
    }

    /** Its second thread writes out of range. */
    public static final class Answer implements WorkloadType {
        @Override
        public String name() {
            return "answer";
        }

        @Override
        public String summary() {
            return "one object";
        }

        @Override
        public Workload create(Options parameters, int mutators, long seed) {
            return new Workload() {
                @Override
                public Demand demand() {
                    return new Demand(mutators, 2L * mutators, 2L * mutators, 2, mutators);
                }

                @Override
                public long run(WorkloadThread thread) {
                    thread.mutator().allocate(0, 0, 1);
                    thread.mutator().writeData(0, thread.index(), 42);
                    return thread.mutator().readData(0, 0);
                }
            };
        }
    }
}
