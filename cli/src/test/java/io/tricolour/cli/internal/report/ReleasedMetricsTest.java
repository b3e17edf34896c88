package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.released.Released;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedMetricsTest {
    private static final String WORK = "ring-buffer -p window=100 -p size=256 -p messages=5000 --heap 256k";

    /** Each line is a metric that the release served, and its labels. */
    @Test
    void metricsKeepTheirNamesAndLabels(@TempDir Path folder) throws IOException {
        List<String> patterns = Released.lines("metrics.txt").stream()
                .map(line -> "(?m)^" + line.replaceAll(" (\\w+)", "(?=\\\\{.*\\\\b$1=)"))
                .toList();

        try (LocalServer run = LocalServer.run(folder, WORK + " --collector cheney --hold")) {
            Eventually.holds(() -> {
                String served = run.get("metrics");
                patterns.forEach(pattern -> assertThat(served).containsPattern(pattern));
            });
        }
    }
}
