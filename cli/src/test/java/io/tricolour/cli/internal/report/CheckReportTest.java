package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.dashboards.internal.pages.Pages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@ExtendWith(BrowserExtension.class)
@Tag("long")
class CheckReportTest {
    private static final String CURRENT_STEP = ".steps [aria-current=step] > :last-child";
    private static final String OFFENDING = ".graph .arrow.offending";

    /** Steps through the open story, and returns each place where a box lies on another or an arrow runs through one. */
    private static final String COLLISIONS = """
            const found = [];
            document.getElementById("first").click();
            for (const step of document.querySelectorAll(".steps li")) {
              step.click();
              const boxes = [...document.querySelectorAll(".graph .body, .graph .root rect")].map(box => box.getBBox());
              const inside = (box, x, y) =>
                x > box.x + 1 && x < box.x + box.width - 1 && y > box.y + 1 && y < box.y + box.height - 1;
              const apart = (a, b) =>
                a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;
              if (boxes.some(a => boxes.some(b => a !== b && !apart(a, b)))) found.push("boxes: " + step.textContent);
              for (const arrow of document.querySelectorAll(".graph .arrow")) {
                for (let along = 0; along < arrow.getTotalLength(); along += 12) {
                  const { x, y } = arrow.getPointAtLength(along);
                  if (boxes.some(box => inside(box, x, y))) found.push("arrow: " + step.textContent);
                }
              }
            }
            return found;""";

    @TempDir
    Path folder;

    @Test
    void theArrowKeysStepThroughTheStoryAndItsGraphs(Browser browser) {
        JsonNode violation = check(browser, 1, "hide-behind-black --collector dijkstra --fault no-barrier")
                .at("/results/0/violation");
        JsonNode steps = violation.get("steps");

        assertThat(browser.text("#counterexample .notice"))
                .contains(violation.get("message").asText());
        assertThat(browser.text(".status")).startsWith("Step " + steps.size() + " of " + steps.size());
        assertThat(browser.texts(OFFENDING)).hasSize(1);
        assertThat(browser.texts(".graph .object:has(.halo.offending) .label")).containsExactly("prize");

        browser.press(Keys.ARROW_LEFT);
        assertThat(browser.text(CURRENT_STEP))
                .isEqualTo(steps.get(steps.size() - 2).get("text").asText());
        assertThat(browser.texts(OFFENDING)).isEmpty();

        browser.press(Keys.HOME, Keys.ARROW_LEFT);
        assertThat(drawnObjects(browser)).isEqualTo(objectsOf(violation.get("start")));
        for (JsonNode step : steps) {
            browser.press(Keys.ARROW_RIGHT);
            assertThat(browser.text(CURRENT_STEP)).isEqualTo(step.get("text").asText());
            assertThat(drawnObjects(browser)).isEqualTo(objectsOf(step.get("graph")));
        }
        assertThat(browser.texts(OFFENDING)).hasSize(1);
        assertThat(browser.text("#accesses")).contains(".java:");

        browser.press(Keys.ARROW_RIGHT);
        assertThat(browser.text(".status")).startsWith("Step 0 of");
    }

    @Test
    void tickingTheBookkeepingStepsKeepsThePlace(Browser browser) {
        check(browser, 1, "hide-behind-black --collector dijkstra --fault no-barrier");
        browser.press(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        String step = browser.text(CURRENT_STEP);
        String place = browser.text(".status");

        browser.click(".story input");
        assertThat(browser.texts(".steps li.minor")).isNotEmpty();
        assertThat(browser.text(CURRENT_STEP)).isEqualTo(step);

        browser.click(".story input");
        assertThat(browser.text(".status")).isEqualTo(place);
    }

    @Test
    void coverageComesLastAndFolded(Browser browser) {
        check(browser, 0, "newborn --collector dijkstra --coverage");

        assertThat(browser.strings("return [...document.querySelectorAll('main > .card')].map(card => card.id)"))
                .containsExactly("results", "coverage");
        assertThat(browser.texts("#coverage tbody tr")).isNotEmpty();
        assertThat(browser.texts("#coverage details[open]")).isEmpty();
    }

    @Test
    void aStaleValueIsShownWithItsCauseAndItsRemedy(Browser browser) {
        JsonNode reordering = check(browser, 1, "publication --collector dijkstra --fault no-release --memory arm")
                .at("/results/0/violation/reorderings/0");

        assertThat(reordering.get("lateStore").asText()).contains("MarkSweepMutator.java:");
        assertThat(reordering.get("overtakenBy").asText()).contains(".java:");
        assertThat(browser.text("#reorderings")).contains("was late", "use storeRelease at MutatorContext.store");
        assertThat(browser.text(".stale-value")).contains("p.header = 0");
        browser.press(Keys.HOME);
        assertThat(browser.texts(".stale-value")).isEmpty();
    }

    @Test
    void theStepsOfALoopAreMarked(Browser browser) {
        JsonNode violation =
                check(browser, 1, "keeps-shifting --fault marking-never-ends").at("/results/0/violation");

        assertThat(browser.texts(".steps li.loop"))
                .isNotEmpty()
                .hasSize(violation.get("loop").intValue());
    }

    @Test
    void aSecondForwardingAddressIsMarked(Browser browser) {
        check(browser, 1, "two-readers --collector baker --fault forward-without-cas");

        assertThat(browser.texts(OFFENDING + ".forwarding")).hasSize(1);
        assertThat(browser.texts(".graph .caption")).contains("from-space");
        assertThat(browser.strings(COLLISIONS)).isEmpty();
    }

    @Test
    void cyclesAndLongArrowsGoRoundTheBoxes(Browser browser) throws IOException {
        Path scenario = Files.writeString(folder.resolve("tangle.gc"), """
                global top
                cycles 1
                setup:
                  a = new 3
                  b = new 2
                  c = new 2
                  a.0 = b
                  a.1 = a
                  b.0 = c
                  c.0 = a
                  c.1 = b
                  top = a
                thread mover:
                  a = top
                  b = a.0
                  c = b.0
                  a.2 = c
                """);

        browser.report(folder, 1, "check", scenario.toString(), "--collector=dijkstra", "--fault=no-barrier");

        assertThat(browser.texts(".graph .arrow")).hasSizeGreaterThan(6);
        assertThat(browser.strings(COLLISIONS)).isEmpty();
    }

    @Test
    void namesAndCommentsShowAsText(Browser browser) throws IOException {
        String comment = "# </script><!-- <img src=y> &amp; é";
        Path scenario = Files.writeString(folder.resolve("<img src=x>.gc"), comment + """

                global g
                thread t:
                  x = new 0 value 7
                  n = x.value
                forbid t.n=7
                """);

        browser.report(folder, 1, "check", scenario.toString(), "--collector=dijkstra");

        assertThat(browser.text("h1")).startsWith("<img src=x> under");
        assertThat(browser.text("footer code")).contains("'" + scenario + "'");
        assertThat(browser.texts(".source span")).contains(comment);
        assertThat(browser.texts("img")).isEmpty();
    }

    @Test
    void eachOfSeveralStoriesCanBeChosen(Browser browser) {
        check(browser, 1, "hide-behind-black hide-by-cas --collector dijkstra --fault no-barrier");
        assertThat(browser.text("#counterexample h2")).contains("hide-behind-black");

        browser.click("#results tr:nth-child(2) button");
        browser.press(Keys.HOME, Keys.ARROW_RIGHT);

        assertThat(browser.text("#counterexample h2")).contains("hide-by-cas");
        assertThat(browser.text(".status")).startsWith("Step 1 of");
    }

    @Test
    void aSafeResultShowsItsOutcomes(Browser browser) {
        check(browser, 0, "hand-over --collector none");

        assertThat(browser.text("header .badge")).isEqualTo("✓ safe");
        assertThat(browser.text("#results")).contains("taker.found=0", "taker.found=7");
        assertThat(browser.texts("#counterexample")).isEmpty();
    }

    @Test
    void aSearchThatStoppedEarlyIsNeverShownAsSafe(Browser browser) {
        JsonNode result = check(browser, 3, "hand-over --collector dijkstra --max-states 10");

        assertThat(browser.text("header .badge")).isEqualTo("? inconclusive");
        assertThat(browser.text("#results"))
                .contains(result.at("/results/0/reason").asText());
        assertThat(browser.texts(".good")).isEmpty();
    }

    @Test
    void safeSearchesOfACommandThatDidNotFinishAreNotShownAsSafe(Browser browser) throws IOException {
        ObjectNode result = (ObjectNode)
                Cli.run("check", "hand-over", "--collector=none", "--json").json();
        result.putArray("inconclusive").add("interrupted");

        browser.open(Files.writeString(folder.resolve("page.html"), Pages.check(result))
                .toUri()
                .toString());

        assertThat(browser.text("header .badge")).isEqualTo("? inconclusive");
        assertThat(browser.text("main > :first-child")).contains("interrupted");
    }

    @Test
    void anEmptySelectionIsNeverShownAsSafe(Browser browser) {
        check(browser, 3, "hand-over --collector dijkstra --shard 2/2");

        assertThat(browser.text("header")).contains("Nothing was checked", "inconclusive");
    }

    @Test
    void aReplayHasTheSamePage(Browser browser) {
        String saved = folder.resolve("saved.json").toString();
        Cli.run("check", "hide-behind-black", "--collector=dijkstra", "--fault=no-barrier", "--save", saved);

        browser.report(folder, 1, "replay", saved);

        assertThat(browser.texts(OFFENDING)).hasSize(1);
    }

    private JsonNode check(Browser browser, int exit, String arguments) {
        return browser.report(folder, exit, ("check " + arguments).split(" ", -1));
    }

    /** Each object's name, and its colour as it is written on it. */
    private static List<String> drawnObjects(Browser browser) {
        return browser.texts(".graph .label, .graph .label + .detail");
    }

    private static List<String> objectsOf(JsonNode graph) {
        List<String> words = new ArrayList<>();
        for (JsonNode object : graph.get("objects")) {
            words.addAll(
                    List.of(object.get("name").asText(), object.get("colour").asText()));
        }
        return words;
    }
}
