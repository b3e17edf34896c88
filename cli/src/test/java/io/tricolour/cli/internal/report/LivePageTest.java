package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(BrowserExtension.class)
class LivePageTest {
    private static final String WORK = "ring-buffer -p window=500 -p size=256 --collector cheney --heap 1m ";
    private static final String MAP = "#heap .cells";

    @TempDir
    Path folder;

    @Test
    void followsARunUntilItsServerGoes(Browser browser) throws IOException {
        try (LocalServer run = LocalServer.run(folder, WORK + "-p messages=100000000 --rate 5000 --mutators 2")) {
            browser.open(run.url(), run.url() + "live.json");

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
            assertThat(browser.text("#state")).isEqualTo("frozen");
            browser.click("#freeze");
            Eventually.holds(() -> assertThat(browser.pictureHash(MAP)).isNotEqualTo(frozen));
            assertThat(browser.complaints()).isEmpty();

            run.stop();
            Eventually.holds(() -> assertThat(browser.text("#state")).contains("the server has gone"));
            assertThat(browser.pixels(MAP, "--free")).isPositive();
            assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("live.json"));
        }
    }

    @Test
    void playsACycleInSlowMotion(Browser browser) throws IOException {
        String work = "splay -p nodes=2000 -p operations=100000000 --rate 10000 --collector dijkstra --heap 16m";
        try (LocalServer run = LocalServer.run(folder, work)) {
            browser.open(run.url(), run.url() + "live.json", run.url() + "cycle.json");
            Eventually.holds(() -> assertThat(browser.text("#state")).contains("running"));

            browser.click("#film");

            Eventually.holds(() -> assertThat(browser.text("#frame")).containsPattern(", at .*s of .*s"));
            String frame = browser.text("#frame");
            Eventually.holds(() -> assertThat(browser.text("#frame")).isNotEqualTo(frame));
            assertThat(browser.pixels(MAP, "--object-white") + browser.pixels(MAP, "--object-black"))
                    .isPositive();
            browser.click("#film");
            assertThat(browser.text("#frame")).isEmpty();
            browser.leave();
        }
    }

    @Test
    void showsHowAHeldRunEnded(Browser browser) throws IOException {
        try (LocalServer run = LocalServer.run(folder, WORK + "-p messages=20000 --max-pause-work 10 --hold")) {
            browser.open(run.url(), run.url() + "live.json");

            Eventually.holds(() -> assertThat(browser.text("#state")).contains("finished", "gate exceeded"));
            assertThat(browser.text(".notice")).contains("limit 10 words");
            assertThat(browser.pixels("#timeline .lanes", "--pen-5")).isPositive();
        }
    }
}
