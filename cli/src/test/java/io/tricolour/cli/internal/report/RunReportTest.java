package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The reports of {@code run} and {@code compare}. */
@ExtendWith(BrowserExtension.class)
@Tag("long")
class RunReportTest {
    private static final String WORK =
            " ring-buffer -p window=500 -p messages=20000 -p size=256 --jitter 20ms --warmup=0 ";
    private static final String COLLECTION_PEN = "--pen-5";

    @TempDir
    Path folder;

    @Test
    void aRunDrawsItsChartsInLightAndDark(Browser browser) {
        JsonNode run = report(browser, 0, "run" + WORK + "--collector cheney --heap 1m --mutators 2 --repeat 2");

        assertThat(browser.text("h1")).isEqualTo("ring-buffer under cheney");
        assertThat(browser.texts(".tiles .figure"))
                .contains(grouped(run.get("collections")), grouped(run.at("/pauses/maxWork")));
        assertThat(browser.texts("#utilisation .legend li")).containsExactly("mutator 0", "mutator 1");
        assertThat(browser.texts("#repeats tbody tr")).hasSize(2);
        assertThat(browser.text("footer")).contains("tricolour run ring-buffer", System.getProperty("java.version"));
        for (String scheme : List.of("light", "dark")) {
            browser.prefer(scheme);
            assertThat(browser.pixels("#percentiles .plot canvas", COLLECTION_PEN))
                    .as(scheme)
                    .isPositive();
            assertThat(browser.pixels("#utilisation .plot canvas", "--pen-1"))
                    .as(scheme)
                    .isPositive();
            assertThat(browser.pixels("#timeline .lanes", COLLECTION_PEN))
                    .as(scheme)
                    .isPositive();
            assertThat(browser.pixels("#occupancy .plot canvas", "--pen-0"))
                    .as(scheme)
                    .isPositive();
            assertThat(browser.pixels("#latency .plot canvas", "--pen-0"))
                    .as(scheme)
                    .isPositive();
        }

        browser.hover("#percentiles .u-over");
        assertThat(browser.text(".tooltip"))
                .containsPattern("Percentile: [\\d.]+%")
                .containsPattern("collection: \\d");

        int whole = browser.pictureHash("#timeline .lanes");
        browser.hover("#timeline .lanes");
        browser.drag("#timeline .lanes", 200);
        assertThat(browser.pictureHash("#timeline .lanes")).isNotEqualTo(whole);
    }

    @Test
    void aRunWithoutPausesSaysSoAndItsFileNameShowsAsText(Browser browser) throws IOException {
        Path trace = Files.writeString(folder.resolve("<img src=x>.trace"), "a T1 O1 S32 N1 C1\n+ T1 O1\n");

        browser.report(folder, 0, "run", trace.toString(), "--collector=none", "--jitter=0", "--warmup=0");

        assertThat(browser.text("h1")).contains("<img src=x>");
        assertThat(browser.text("#percentiles")).contains("No mutator paused.");
        assertThat(browser.texts("img")).isEmpty();
    }

    @Test
    void anExceededGateComesFirst(Browser browser) {
        report(browser, 1, "run" + WORK + "--collector cheney --heap 1m --max-pause-work 10");

        assertThat(browser.text("header .badge")).isEqualTo("✕ gate exceeded");
        assertThat(browser.text("main > :first-child")).contains("Gate exceeded", "limit 10 words");
    }

    @Test
    void aComparisonDrawsEachCollectorAndKeepsARunThatFailed(Browser browser) {
        report(browser, 4, "compare" + WORK + "--collectors cheney,none --heap 1m,16m");

        assertThat(browser.texts("#summary tbody .badge")).containsExactly("✓ ok", "✕ heap too small", "✓ ok", "✓ ok");
        assertThat(browser.pixels("#space-time .plot canvas", "--pen-0")).isPositive();
        assertThat(browser.pixels("#space-time .plot canvas", "--pen-1")).isPositive();
        assertThat(browser.pixels("#space-longest .plot canvas", "--pen-0")).isPositive();
        browser.hover("#space-longest .u-over");
        assertThat(browser.text(".tooltip")).containsPattern("cheney: [\\d.]+ [µm]?s");
        assertThat(browser.texts("#timeline h3")).containsExactly("cheney", "none");

        browser.click("#sizes button");

        assertThat(browser.texts("#timeline h3")).containsExactly("cheney");
        assertThat(browser.pixels("#percentiles .plot canvas", "--pen-0")).isPositive();
        assertThat(browser.pixels("#percentiles .plot canvas", "--pen-1")).isZero();
        assertThat(browser.texts("#work .bar")).hasSize(3);
    }

    private JsonNode report(Browser browser, int exit, String command) {
        return browser.report(folder, exit, command.split(" ", -1));
    }

    private static String grouped(JsonNode number) {
        return String.format(Locale.ROOT, "%,d", number.asLong());
    }
}
