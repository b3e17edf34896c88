package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.stress.workload.WorkloadType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class PluginTest {
    private static final String SERVICE_FILE = "META-INF/services/" + WorkloadType.class.getName();

    @TempDir
    Path folder;

    @Test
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
