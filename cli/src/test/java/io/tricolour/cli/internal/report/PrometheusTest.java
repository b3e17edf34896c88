package io.tricolour.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped scrape configuration and Grafana dashboard, against a real Prometheus that scrapes a real run. */
@Tag("long")
class PrometheusTest {
    private static final Path CONFIGURATION = Path.of("../dashboards/prometheus/prometheus.yml");
    private static final Path DASHBOARD = Path.of("../dashboards/grafana/tricolour.json");
    private static final String SHIPPED_TARGET = "127.0.0.1:9464";

    /** Verified, and under a collector that stops the mutators, so that every panel has something to show. */
    private static final String RUN = "ring-buffer -p window=500 -p size=256 -p messages=100000000 --rate 10000"
            + " --collector baker --heap 2m --verify";

    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void promtoolAcceptsTheConfiguration() throws Exception {
        assertThat(promtool("", "check", "config", CONFIGURATION.toString()).exit())
                .isZero();
    }

    @Test
    void everyQueryOfTheDashboardReturnsData() throws Exception {
        Path binary = Tools.find("prometheus");
        Tools.find("promtool");
        JsonNode dashboard = JSON.readTree(DASHBOARD.toFile());
        List<String> queries = dashboard.findValuesAsText("expr");
        assertThat(queries).hasSizeGreaterThan(10);

        try (LocalServer run = LocalServer.run(folder, RUN);
                LocalServer prometheus = scraping(run, binary)) {
            Eventually.holds(() -> assertThat(queries)
                    .allSatisfy(query -> assertThat(values(prometheus, query))
                            .as(query)
                            .isNotEmpty()
                            .allMatch(Double::isFinite)));

            assertThat(values(prometheus, queries.get(0).replace("$collector", "cheney")))
                    .isEmpty();
            assertThat(choices(prometheus, dashboard, "collector")).containsExactly("baker");
            assertThat(choices(prometheus, dashboard, "instance")).containsExactly(run.address());

            String metrics = run.get("metrics");
            assertThat(promtool(metrics, "check", "metrics")).isEqualTo(new Ending(0, ""));
            assertThat(promtool(metrics.replace("_total", ""), "check", "metrics")
                            .exit())
                    .isNotZero();
        }
    }

    private LocalServer scraping(LocalServer run, Path binary) throws IOException {
        String shipped = Files.readString(CONFIGURATION);
        assertThat(shipped).contains(SHIPPED_TARGET);
        Path configuration =
                Files.writeString(folder.resolve("prometheus.yml"), shipped.replace(SHIPPED_TARGET, run.address()));
        return new LocalServer(
                folder,
                List.of(
                        binary.toString(),
                        "--config.file=" + configuration,
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=127.0.0.1:0"));
    }

    /** Runs a panel's query with its variables as Grafana fills them in when "All" is chosen. */
    private static List<Double> values(LocalServer prometheus, String query) {
        String filled =
                query.replace("$collector", ".*").replace("$instance", ".*").replace("$__rate_interval", "4s");
        List<Double> values = new ArrayList<>();
        for (JsonNode series : ask(prometheus, "query?query=", filled).get("result")) {
            values.add(Double.valueOf(series.at("/value/1").asText().replace("Inf", "Infinity")));
        }
        return values;
    }

    /** What a variable of the form {@code label_values(METRIC, LABEL)} offers. */
    private static List<String> choices(LocalServer prometheus, JsonNode dashboard, String variable) {
        List<String> choices = new ArrayList<>();
        for (JsonNode definition : dashboard.at("/templating/list")) {
            if (definition.get("name").asText().equals(variable)) {
                String[] parts = definition.get("query").asText().split("[(,)] ?", -1);
                ask(prometheus, "label/" + parts[2] + "/values?match%5B%5D=", parts[1])
                        .forEach(choice -> choices.add(choice.asText()));
            }
        }
        return choices;
    }

    private static JsonNode ask(LocalServer prometheus, String request, String argument) {
        try {
            return JSON.readTree(prometheus.get("api/v1/" + request + URLEncoder.encode(argument, UTF_8)))
                    .get("data");
        } catch (JsonProcessingException notJson) {
            throw new UncheckedIOException(notJson);
        }
    }

    private record Ending(int exit, String output) {}

    private static Ending promtool(String input, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Tools.find("promtool").toString()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ending(process.waitFor(), output.strip());
    }
}
