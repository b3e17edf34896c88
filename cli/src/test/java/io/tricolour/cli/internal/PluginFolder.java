package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds a plug-in from its sources, outside the tests' own class path. */
final class PluginFolder {
    private PluginFolder() {}

    /** Returns the argument that loads it. */
    static String compile(Path sources, Path folder, String... collectors) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString()));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(services.resolve(CollectorType.class.getName()), List.of(collectors));
        return "--plugin=" + folder;
    }
}
