package io.tricolour.stress.internal.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.support.internal.io.ChildJvm;
import io.tricolour.support.internal.io.TempDirectory;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A running {@link WorkerMain}. Whatever it leaves on disk goes into a folder that is removed with it. */
final class WorkerJvm implements AutoCloseable {
    private static final int LAST_CHARACTERS_SHOWN = 4000;

    private final TempDirectory scratch = TempDirectory.create();
    private final Path log = scratch.path().resolve("stderr");
    private final Process process;

    WorkerJvm(Jvm kind) {
        List<String> options = new ArrayList<>(kind.options());
        options.add("-Djava.io.tmpdir=" + scratch.path());
        this.process =
                ChildJvm.start(new ProcessBuilder(ChildJvm.command(options, WorkerMain.class.getName(), List.of()))
                        .directory(scratch.path().toFile())
                        .redirectError(log.toFile()));
    }

    /** Inconclusive if the JVM dies or the limit passes; it is of no further use then. */
    Findings run(WorkerMain.Order order, Duration limit) throws InterruptedException {
        FutureTask<Findings> exchange = new FutureTask<>(() -> exchange(order));
        Thread courier = new Thread(exchange, "stress-courier");
        courier.setDaemon(true);
        courier.start();
        try {
            return exchange.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException late) {
            return lost("the test hung: it had not ended after " + limit.toSeconds() + " s");
        } catch (ExecutionException broken) {
            return lost(
                    process.waitFor(1, TimeUnit.SECONDS)
                            ? "the test's JVM ended with exit code " + process.exitValue()
                            : "the test's JVM gave no answer: " + broken.getCause());
        }
    }

    private Findings exchange(WorkerMain.Order order) throws IOException, ClassNotFoundException {
        ObjectOutputStream out = new ObjectOutputStream(process.getOutputStream());
        out.writeObject(order);
        out.flush();
        return (Findings) new ObjectInputStream(process.getInputStream()).readObject();
    }

    private Findings lost(String message) {
        String output;
        try {
            output = new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException unreadable) {
            output = "";
        }
        return Findings.of(
                0,
                new Problem(
                        null,
                        message,
                        output.substring(Math.max(0, output.length() - LAST_CHARACTERS_SHOWN))
                                .strip()));
    }

    @Override
    public void close() {
        ChildJvm.kill(process);
        process.onExit().join();
        scratch.close();
    }
}
