package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The watch that is kept over every page must be able to fail. */
@ExtendWith(BrowserExtension.class)
class BrowserTest {
    @Test
    void noticesAnErrorAndARequest(Browser browser, @TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("bad.html"), "<img src=beside.png><script>missing()</script>");

        browser.open(page.toUri().toString());

        assertThat(browser.complaints())
                .anyMatch(complaint -> complaint.startsWith("console:") && complaint.contains("missing is not defined"))
                .contains("request: " + folder.resolve("beside.png").toUri());
    }
}
