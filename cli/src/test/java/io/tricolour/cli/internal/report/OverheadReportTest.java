package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.dashboards.internal.pages.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The report of {@code compare} over multiples of the least heap, and that of a run against a baseline. */
@ExtendWith(BrowserExtension.class)
@Tag("long")
class OverheadReportTest {
    private static final String WORK =
            " ring-buffer -p window=500 -p messages=20000 -p size=256 --jitter=0 --warmup=0 --json ";
    private static final String WALL = "#overhead-wall .plot canvas";

    @TempDir
    static Path folder;

    /** Its runs are of mark-compact, cheney, which does not fit, and none; then of the first two in the larger heap. */
    private static JsonNode comparison;

    @BeforeAll
    static void compare() {
        comparison = run(
                        0,
                        "compare" + WORK
                                + "--collectors mark-compact,cheney,none --heap 1.5x,3.25x --repeat 3 --series")
                .json();
    }

    @Test
    void leadsWithTheOverheadAtTheMeasuredSizes(Browser browser) throws IOException {
        open(browser, comparison);

        assertThat(browser.texts("main > :first-child h2"))
                .containsExactly("Lower-bound overhead in wall time", "Lower-bound overhead in CPU time");
        assertThat(browser.texts("#overhead-wall .legend li")).containsExactly("mark-compact", "cheney");
        assertThat(browser.text("#overhead-wall .gaps")).startsWith("Does not fit: cheney in 1.5× (");
        assertThat(browser.texts(".bad")).isEmpty();
        assertThat(browser.pixels("#overhead-cpu .plot canvas", "--pen-1")).isPositive();
        browser.hover("#overhead-wall .u-over");
        JsonNode cheney = comparison.at("/runs/4");
        assertThat(browser.text(".tooltip"))
                .contains(String.format(
                        Locale.ROOT,
                        "cheney: %.2f×, %.2f× to",
                        cheney.get("lowerBoundOverhead").asDouble(),
                        cheney.at("/lowerBoundOverheadInterval/low").asDouble()));
        assertThat(browser.writtenOn(WALL)).containsSequence("1.5×", "3.25×");
    }

    @Test
    void spaceIsTheWholeFootprint(Browser browser) throws IOException {
        JsonNode bloated = comparison.deepCopy();
        bloated.get("runs").forEach(run -> ((ObjectNode) run).put("footprintBytes", 777 << 10));

        open(browser, bloated);

        browser.hover("#space-time .u-over");
        assertThat(browser.text(".tooltip")).startsWith("Footprint").contains("(KB): 777\n");
    }

    @Test
    void aCurveHasWhiskersAndBreaksWhereItsCollectorDoesNotFit(Browser browser) throws IOException {
        long whole = inkOfThreeSizes(browser, false, false);

        assertThat(inkOfThreeSizes(browser, true, false)).isBetween(1L, whole / 3);
        assertThat(inkOfThreeSizes(browser, false, true)).isGreaterThan(whole);
    }

    @Test
    void aRegressionComesFirstWithEachChange(Browser browser) throws IOException {
        String command = "run" + WORK + "--collector=cheney --heap=1m";
        ObjectNode before = (ObjectNode) run(0, command).json();
        before.put("work", before.get("work").asLong() / 2);
        before.get("repeats").forEach(repeat -> ((ObjectNode) repeat).set("work", before.get("work")));
        Path baseline = Files.writeString(folder.resolve("before.json"), before.toString());

        browser.report(folder, 1, (command.replace("--json ", "") + " --baseline=" + baseline).split(" ", -1));

        assertThat(browser.text("header .badge")).isEqualTo("✕ regressed");
        assertThat(browser.text("main > :first-child")).contains("Worse than the baseline", "work");
        assertThat(browser.text("#baseline tr:has(.bad)")).contains("+100.0%");
    }

    private static long inkOfThreeSizes(Browser browser, boolean gap, boolean intervals) throws IOException {
        ObjectNode three = comparison.deepCopy();
        ArrayNode runs = three.putArray("runs");
        for (int multiple = 2; multiple <= 4; multiple++) {
            boolean fits = !gap || multiple != 3;
            ObjectNode run = runs.addObject().setAll(comparison.at("/runs/0").<ObjectNode>deepCopy());
            run.put("heapMultiple", multiple)
                    .put("heapBytes", multiple << 20)
                    .put("verdict", fits ? "ok" : "heap-too-small");
            run.put("lowerBoundOverhead", fits ? Double.valueOf(2) : null).putNull("lowerBoundOverheadInterval");
            if (intervals) {
                run.putObject("lowerBoundOverheadInterval").put("low", 1.5).put("high", 2.5);
            }
        }
        open(browser, three);
        return browser.pixels(WALL, "--pen-0");
    }

    private static void open(Browser browser, JsonNode result) throws IOException {
        Path page = Files.writeString(Files.createTempFile(folder, "compare", ".html"), Pages.compare(result));
        browser.open(page.toUri().toString());
    }

    private static Cli run(int exit, String command) {
        Cli cli = Cli.run(command.split(" ", -1));
        assertThat(cli.exit()).as(cli.err()).isEqualTo(exit);
        return cli;
    }
}
