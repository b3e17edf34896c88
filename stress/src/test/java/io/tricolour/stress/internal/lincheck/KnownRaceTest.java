package io.tricolour.stress.internal.lincheck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KnownRaceTest {
    @Test
    @Tag("long")
    void lincheckFindsItHere() {
        assertThat(KnownRace.miss()).isNull();
    }

    @Test
    void withAnAsmThatReadsNoClassATestIsInconclusive(@TempDir Path folder) throws IOException, InterruptedException {
        Path source = Files.writeString(folder.resolve("ClassReader.java"), """
                package org.objectweb.asm;
                public class ClassReader {
                    public ClassReader(byte[] bytes) {
                        throw new IllegalArgumentException("Unsupported class file major version");
                    }
                }
                """);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()))
                .isZero();

        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        folder + File.pathSeparator + System.getProperty("java.class.path"),
                        OneTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);

        assertThat(jvm.waitFor()).isZero();
        assertThat(output)
                .contains("INCONCLUSIVE", "Lincheck missed a known race", "ClassReader comes from")
                .contains(folder.getFileName().toString());
    }

    static final class OneTest {
        private OneTest() {}

        public static void main(String[] arguments) {
            Findings findings = new PartChecks(new Effort(1, 0.1), UnaryOperator.identity()).softHandshake();
            System.out.println(findings.verdict() + " " + findings.problem());
            System.exit(0);
        }
    }
}
