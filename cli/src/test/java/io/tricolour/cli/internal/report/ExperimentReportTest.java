package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.dashboards.internal.pages.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(BrowserExtension.class)
class ExperimentReportTest {
    /** Made up, to reach each kind of chart and a claim that fails. */
    private static final String RESULTS = """
            {"results": [
              {"name": "lines", "claim": "y <b>doubles</b>", "prediction": "2", "measurement": "3", "holds": false,
               "reason": "it triples", "columns": {"y": "Work (words)"},
               "rows": [{"x": 1, "y": 0, "law": 1}, {"x": 2, "y": 3, "law": 2}, {"x": 3, "y": 9000, "law": 4}],
               "charts": [{"title": "Growth", "kind": "line", "x": "x", "xLabel": "x", "yLabel": "y", "logY": true,
                 "series": [{"column": "y", "label": "measured"},
                            {"column": "law", "label": "predicted", "predicted": true}]}]},
              {"name": "bars", "claim": "b wins", "holds": true,
               "rows": [{"who": "a", "on": "list", "faults": 40, "kept": true},
                        {"who": "b", "on": "list", "faults": 10, "kept": true},
                        {"who": "b", "on": "tree", "faults": 99, "kept": false}],
               "charts": [{"title": "Faults", "kind": "bar", "x": "on", "yLabel": "Faults", "groupBy": "who",
                 "where": {"kept": true}, "series": [{"column": "faults", "label": "faults"}]}]}]}""";

    private static final String DESIGNS = """
            {"results": [{"name": "barriers", "holds": true, "charts": [{"kind": "designs", "title": "Designs"}],
              "stories": {"lost": %s},
              "rows": [
               {"barrier": "insertion", "arming": "handshake", "roots": "rescan", "newborn": "black", "verdict": "safe",
                "name": "dijkstra", "floatingGarbage": 1200, "slowPaths": 7, "handshakes": 4, "stops": 0},
               {"barrier": "insertion", "arming": "handshake", "roots": "once", "newborn": "black", "verdict": "violated",
                "scenario": "hide-in-local", "story": "lost"},
               {"barrier": "both", "arming": "handshake", "roots": "once", "newborn": "black", "verdict": "inconclusive"}]}]}""";

    @TempDir
    Path folder;

    @Test
    void showsWhatTheCommandMeasured(Browser browser) {
        JsonNode appel = browser.report(folder, 0, "experiment", "appel").at("/results/0");

        assertThat(browser.text("#experiment-0 h2 + .badge")).isEqualTo("? holds only in part");
        assertThat(browser.texts(".facts .badge")).containsExactly("✓ Met", "✓ Met", "✕ Not met", "✕ Not met");
        assertThat(String.join(" ", browser.texts(".facts dt:has(.badge) + dd")))
                .isEqualTo(appel.get("measurement").asText());
        assertThat(browser.text(".facts"))
                .contains(appel.get("claim").asText(), appel.get("reason").asText());
        assertThat(browser.texts("tbody tr")).hasSize(appel.get("rows").size());
        assertThat(browser.pixels(".plot canvas", "--pen-0")).isPositive();
    }

    @Test
    void aBrokenDesignOpensItsStory(Browser browser) throws IOException {
        JsonNode story = browser.report(
                        folder, 1, "check", "hide-in-local", "--collector", "design", "-o", "roots=once")
                .at("/results/0");
        JsonNode results = new ObjectMapper().readTree(DESIGNS.formatted(story));
        Path page = Files.writeString(folder.resolve("designs.html"), Pages.experiment(results));

        browser.open(page.toUri().toString());

        assertThat(browser.text(".designs td.named"))
                .contains("dijkstra", "1,200 floating", "7 slow paths", "4 handshakes");
        assertThat(browser.texts(".designs td.unsure")).containsExactly("? inconclusive");
        assertThat(browser.texts(".steps li")).isEmpty();

        browser.click(".designs td.bad a");

        assertThat(browser.text("#design-story"))
                .contains("check hide-in-local --collector design -o roots=once", "prize is now hidden");
    }

    @Test
    void drawsLinesBarsAndRows(Browser browser) throws IOException {
        Path page =
                Files.writeString(folder.resolve("page.html"), Pages.experiment(new ObjectMapper().readTree(RESULTS)));

        browser.open(page.toUri().toString());

        assertThat(browser.text("h1")).isEqualTo("1 of 2 claims hold in full");
        assertThat(browser.text("#experiment-0"))
                .contains("does not hold", "y <b>doubles</b>", "it triples", "Work (words)", "9,000")
                .contains("Not drawn: 1 point at zero");
        assertThat(browser.texts("#experiment-0 .legend li")).containsExactly("measured", "predicted");
        assertThat(browser.pixels("#experiment-0 .plot canvas", "--pen-0")).isPositive();
        assertThat(browser.strings("return [...document.querySelectorAll('.bar')].map(bar => bar.style.width)"))
                .containsExactly("100%", "25%");
    }
}
