package io.tricolour.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.cli.internal.Main;
import io.tricolour.support.internal.io.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher and {@code java -jar}, on a jar that only points at the classes under test. */
@Timeout(120)
class StartTest {
    private static final String TRACE = "a T0 O1 S32 N0 C1\n+ T0 O1\n";
    private static final String QUICK = " --warmup 0 --jitter 0 --collector none --json";

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        Files.copy(Path.of("../tricolour"), folder.resolve("tricolour"), StandardCopyOption.COPY_ATTRIBUTES);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Main-Class", Main.class.getName());
        manifest.getMainAttributes()
                .putValue(
                        "Class-Path",
                        Stream.of(ChildJvm.classPath().split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        Path jar =
                Files.createDirectories(folder.resolve("cli/target/launcher")).resolve("tricolour.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        Files.writeString(folder.resolve("one.trace"), TRACE);
    }

    private Cli shell(String script) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        "bash", "-c", script.replace("JAR", "-jar cli/target/launcher/tricolour.jar"))
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        int exit = builder.start().waitFor();
        return new Cli(exit, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }

    private static List<String> flags(Cli run) {
        assertThat(run.exit()).as(run.err()).isZero();
        return run.json()
                .at("/provenance/jvmFlags")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    @Test
    void theJarMeasuresWithTheLaunchersFlagsAndTheUsers() throws Exception {
        List<String> launched = flags(shell("TRICOLOUR_JAVA_OPTS=-Xmx200m ./tricolour run one.trace" + QUICK));
        Cli jar = shell("$JAVA_HOME/bin/java -Xmx200m -Dpassword=secret JAR run /dev/stdin <one.trace" + QUICK);

        assertThat(flags(jar))
                .isEqualTo(launched)
                .contains("-XX:MaxRecursiveInlineLevel=0", "-XX:+UseParallelGC", "-Xmx200m");
        assertThat(jar.json().get("liveObjects").intValue()).isEqualTo(1);
        assertThat(jar.out()).doesNotContain("secret", "lacks our flags");
    }

    @Test
    void theJarPassesOnOpenFilesAndTheExitCode() throws Exception {
        Cli run = shell("$JAVA_HOME/bin/java JAR run <(cat one.trace) --max-pause 1s" + QUICK);

        assertThat(run.exit()).as(run.err()).isEqualTo(3);
        assertThat(run.json().get("liveObjects").intValue()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"./tricolour", "$JAVA_HOME/bin/java JAR"})
    void theUsersChoiceOfTheJvmsCollectorStands(String start) throws Exception {
        Cli run = shell("_JAVA_OPTIONS=-XX:+UseG1GC " + start + " run one.trace" + QUICK);

        assertThat(flags(run)).containsOnlyOnce("-XX:+UseG1GC").doesNotContain("-XX:+UseParallelGC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TRICOLOUR_JAVA_OPTS=-Xnonsense ./tricolour check",
                "JAVA_TOOL_OPTIONS='-XX:+UseG1GC -XX:+UseSerialGC' ./tricolour check",
                // This archive suits the first JVM, but not the one with our flags.
                "$JAVA_HOME/bin/java -Xshare:on -XX:SharedArchiveFile=$JAVA_HOME/lib/server/classes.jsa JAR run"
            })
    void aJvmThatDoesNotStartIsNoViolation(String command) throws Exception {
        Cli run = shell(command);

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("not start");
    }

    @Test
    void theLauncherBuildsWhenAModuleThatItNeverHeardOfChanges() throws Exception {
        Cli run = shell("touch -t 200001010000 cli/target/launcher/*; mkdir -p new/src/main bin;"
                + " echo 'exit 1' >bin/mvn; chmod +x bin/mvn; PATH=$PWD/bin:$PATH ./tricolour list");

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("the build failed");
    }
}
