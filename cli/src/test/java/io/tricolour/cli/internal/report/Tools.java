package io.tricolour.cli.internal.report;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the programs that some tests need. Nothing is ever downloaded. */
final class Tools {
    private Tools() {}

    /** The first of these names on the path. With none the test is skipped, or fails if tools are required. */
    static Path find(String... names) {
        return find(System.getenv(), names);
    }

    static Path find(Map<String, String> environment, String... names) {
        String absent = String.join(" or ", names) + " is not on the PATH";
        return Arrays.stream(names)
                .flatMap(name -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(environment.getOrDefault("PATH", ""))
                        .map(folder -> Path.of(folder, name)))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseGet(() -> "1".equals(environment.get("TRICOLOUR_REQUIRE_TOOLS")) ? fail(absent) : abort(absent));
    }
}
