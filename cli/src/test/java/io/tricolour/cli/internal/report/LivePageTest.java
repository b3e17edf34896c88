package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(BrowserExtension.class)
@Tag("long")
class LivePageTest {
    private static final String WORK = "ring-buffer -p window=500 -p size=256 --collector cheney --heap 1m ";
    private static final String ENDLESS = "-p messages=100000000 --rate 5000";
    private static final String GONE = "the server has gone";
    private static final String MAP = "#heap .cells";

    @TempDir
    Path folder;

    @Test
    void followsARunThroughSilencesUntilItsServerGoes(Browser browser) throws IOException {
        try (LocalServer run = LocalServer.run(folder, WORK + ENDLESS + " --mutators 2")) {
            watch(browser, run);

            Eventually.holds(() -> {
                assertThat(browser.text("#state")).contains("running");
                assertThat(browser.pixels("#timeline .lanes", "--pen-5")).isPositive();
                assertThat(browser.pixels("#occupancy .plot canvas", "--pen-0")).isPositive();
                assertThat(browser.pixels(MAP, "--free")).isPositive();
                assertThat(browser.pixels(MAP, "--object-white") + browser.pixels(MAP, "--object-black"))
                        .isPositive();
                assertThat(browser.text("#phase")).isEqualTo("idle");
            });

            browser.click("#freeze");
            int frozen = browser.pictureHash(MAP);
            awaitState(browser, "frozen");
            browser.click("#freeze");
            Eventually.holds(() -> assertThat(browser.pictureHash(MAP)).isNotEqualTo(frozen));
            assertThat(browser.complaints()).isEmpty();

            run.signal("STOP");
            awaitState(browser, "not answering");
            run.signal("CONT");
            awaitState(browser, "running");

            browser.offline(true);
            awaitState(browser, GONE);
            browser.offline(false);
            awaitState(browser, "running");

            run.stop();
            awaitState(browser, GONE);
            assertThat(browser.pixels(MAP, "--free")).isPositive();
            leaveAfterFailedRequests(browser);
        }
    }

    @Test
    void playsACycleInSlowMotionUnlessFrozen(Browser browser) throws IOException {
        String work = "splay -p nodes=2000 -p operations=100000000 --rate 10000 --collector dijkstra --heap 16m";
        try (LocalServer run = LocalServer.run(folder, work)) {
            watch(browser, run);
            awaitState(browser, "running");

            browser.click("#film");

            Eventually.holds(() -> assertThat(browser.text("#frame")).containsPattern(", at .*s of .*s"));
            browser.click("#freeze");
            String frame = browser.text("#frame");
            for (int look = 0; look < 4; look++) {
                browser.letTimersRun(130);
                assertThat(browser.text("#frame")).isEqualTo(frame);
            }
            browser.click("#freeze");
            Eventually.holds(() -> assertThat(browser.text("#frame")).isNotEqualTo(frame));
            assertThat(browser.pixels(MAP, "--object-white") + browser.pixels(MAP, "--object-black"))
                    .isPositive();
            browser.click("#film");
            assertThat(browser.text("#frame")).isEmpty();
            browser.leave();
        }
    }

    @Test
    void showsHowAHeldRunEndedAndThenThatItsServerHas(Browser browser) throws IOException {
        try (LocalServer run = LocalServer.run(folder, WORK + "-p messages=20000 --max-pause-work 10 --hold")) {
            watch(browser, run);

            Eventually.holds(() -> assertThat(browser.text("#state")).contains("finished", "gate exceeded"));
            assertThat(browser.text(".notice")).contains("limit 10 words");
            assertThat(browser.pixels("#timeline .lanes", "--pen-5")).isPositive();
            String collections = browser.text(".tiles :nth-child(3) .figure");
            Eventually.holds(() -> assertThat(run.output()).containsPattern("collections +" + collections + " "));

            run.stop();
            awaitState(browser, GONE);
            assertThat(browser.text("#state")).contains("finished", "gate exceeded");
            leaveAfterFailedRequests(browser);
        }
    }

    /** Frozen, the page polls so seldom that it would miss the moment between the run's end and the JVM's. */
    @Test
    void showsHowARunEndedThatIsNotHeld(Browser browser) throws IOException {
        try (LocalServer run = LocalServer.run(folder, WORK + ENDLESS)) {
            watch(browser, run);
            awaitState(browser, "running");
            browser.click("#freeze");

            run.signal("TERM");

            awaitState(browser, GONE);
            assertThat(browser.text("#state")).contains("finished", "interrupted");
            leaveAfterFailedRequests(browser);
        }
    }

    private static void watch(Browser browser, LocalServer run) {
        browser.open(run.url(), run.url() + "live.json", run.url() + "outcome.json", run.url() + "cycle.json");
    }

    private static void awaitState(Browser browser, String state) {
        Eventually.holds(() -> assertThat(browser.text("#state")).contains(state));
    }

    private static void leaveAfterFailedRequests(Browser browser) {
        browser.leave();
        assertThat(browser.complaints()).allMatch(complaint -> complaint.contains(".json - Failed to load resource"));
    }
}
