package io.tricolour.dashboards.internal.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where and how the figures were taken.
 *
 * @param jvmFlags the JVM's {@code -X} options; its properties and agents may hold secrets
 */
public record Provenance(
        List<String> command,
        String time,
        String os,
        String cpu,
        int processors,
        String jvm,
        long jvmMaxBytes,
        List<String> jvmFlags) {

    /** For this machine, now. */
    public static Provenance here(List<String> command) {
        return new Provenance(
                List.copyOf(command),
                Instant.ofEpochSecond(System.currentTimeMillis() / 1000).toString(),
                String.join(" ", System.getProperty("os.name"), System.getProperty("os.version")),
                cpuName(),
                Runtime.getRuntime().availableProcessors(),
                String.join(" ", System.getProperty("java.vm.name"), System.getProperty("java.version")),
                Runtime.getRuntime().maxMemory(),
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(option -> option.startsWith("-X") && !option.startsWith("-Xrun"))
                        .toList());
    }

    private static String cpuName() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException | UncheckedIOException notLinux) {
            return architecture;
        }
    }
}
