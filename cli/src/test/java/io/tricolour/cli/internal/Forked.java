package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.support.internal.io.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A command in a JVM of its own, for what ends a JVM or needs its standard streams. */
record Forked(Process process, Path out, Path err) implements AutoCloseable {
    /** Runs in the folder. Standard output is added to {@code out}. */
    static Forked start(Path folder, Path out, String arguments, String... options) throws IOException {
        List<String> jvm = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1"));
        jvm.addAll(List.of(options));
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(ChildJvm.command(jvm, Main.class.getName(), List.of(arguments.split(" "))))
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.appendTo(out.toFile()))
                .redirectError(err.toFile())
                .start();
        return new Forked(process, out, err);
    }

    void awaitOutput(String text) throws IOException, InterruptedException {
        while (!Files.readString(out).contains(text)) {
            assertThat(process.waitFor(10, TimeUnit.MILLISECONDS))
                    .as(Files.readString(err))
                    .isFalse();
        }
    }

    Cli end() throws IOException, InterruptedException {
        int exit = process.waitFor();
        return new Cli(exit, Files.isRegularFile(out) ? Files.readString(out) : "", Files.readString(err));
    }

    @Override
    public void close() {
        ChildJvm.kill(process);
    }
}
