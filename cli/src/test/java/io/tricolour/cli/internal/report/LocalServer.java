package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.Main;
import io.tricolour.support.internal.io.ChildJvm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A child process that takes a free port on loopback, and names it in its output. */
final class LocalServer implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("127\\.0\\.0\\.1:[1-9]\\d*(?=\\D)");

    private final Process process;
    private final Path log;
    private final String address;

    LocalServer(Path folder, List<String> command) throws IOException {
        log = Files.createTempFile(folder, "server", ".log");
        process = ChildJvm.start(
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()));
        try {
            Eventually.holds(() -> assertThat(
                            !process.isAlive() || ADDRESS.matcher(output()).find())
                    .isTrue());
            Matcher found = ADDRESS.matcher(output());
            assertThat(found.find()).as("an address in: %s", output()).isTrue();
            address = found.group();
        } catch (AssertionError neverListened) {
            close();
            throw neverListened;
        }
    }

    /** Starts {@code tricolour run --serve} with these arguments. */
    static LocalServer run(Path folder, String arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of("run", "--serve", "0", "--warmup=0"));
        words.addAll(List.of(arguments.split(" ", -1)));
        return new LocalServer(
                folder, ChildJvm.command(List.of("-Dtricolour.tuned=true"), Main.class.getName(), words));
    }

    /** Host and port. */
    String address() {
        return address;
    }

    String url() {
        return "http://" + address + "/";
    }

    /** The body at a path; any status but success is a failed assertion. */
    String get(String path) {
        try (InputStream body =
                URI.create(url() + path).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException refused) {
            throw new AssertionError("no answer to " + path + "; the server said: " + output(), refused);
        }
    }

    /** Sends the process a signal, such as {@code STOP}. */
    void signal(String name) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    String output() {
        try {
            return Files.readString(log, StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void stop() {
        ChildJvm.kill(process);
        process.onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
