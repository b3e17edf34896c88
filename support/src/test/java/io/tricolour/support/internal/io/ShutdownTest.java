package io.tricolour.support.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ShutdownTest {
    @Test
    @Timeout(60)
    void aSignalLetsTheWorkReportAndLeavesNothingBehind(@TempDir Path folder) throws Exception {
        Process busy = start(List.of("-Djava.io.tmpdir=" + folder), Busy.class, folder.toString());
        try (BufferedReader output = busy.inputReader(UTF_8)) {
            ProcessHandle child =
                    ProcessHandle.of(Long.parseLong(output.readLine())).orElseThrow();
            assertThat(folder).isNotEmptyDirectory();

            // SIGTERM, which the JVM treats as it does Ctrl-C.
            busy.toHandle().destroy();

            assertThat(output.readLine()).isEqualTo("measured so far");
            busy.waitFor();
            child.onExit().get();
            assertThat(folder).isEmptyDirectory();
        } finally {
            ChildJvm.kill(busy);
        }
    }

    private static Process start(List<String> options, Class<?> main, String... arguments) {
        return ChildJvm.start(new ProcessBuilder(ChildJvm.command(options, main.getName(), List.of(arguments))));
    }

    /** Has a child, a scratch folder and an unfinished file, and closes none of them. */
    static final class Busy {
        public static void main(String[] arguments) throws Exception {
            AtomicFile.open(Path.of(arguments[0], "report")).stream().write(new byte[100_000]);
            AtomicFile.write(TempDirectory.create().path().resolve("deep/file"), "scratch");
            CountDownLatch cancelled = new CountDownLatch(1);
            try (Shutdown.Registration ignored = Shutdown.onInterrupt(cancelled::countDown)) {
                System.out.println(start(List.of(), Idle.class).pid());
                cancelled.await();
                System.out.println("measured so far");
            }
        }
    }

    static final class Idle {
        public static void main(String[] arguments) throws InterruptedException {
            Thread.sleep(120_000);
        }
    }
}
