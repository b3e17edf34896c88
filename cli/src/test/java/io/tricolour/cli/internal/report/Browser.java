package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.cli.internal.Cli;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, which can reach files and loopback only. A test gets it from {@link BrowserExtension}. */
final class Browser implements AutoCloseable {
    /** Held, or the level would be forgotten. Selenium warns of DevTools bindings that these tests do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private static final ObjectMapper JSON = new ObjectMapper();

    private final ChromeDriver driver;
    private final List<String> expectedRequests = new ArrayList<>();

    Browser(Path chromium, Path chromedriver) {
        SELENIUM.setLevel(Level.SEVERE);
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.toFile())
                .addArguments(
                        "--headless",
                        "--window-size=1280,900",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start its sandbox as root.
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.toFile())
                        .build(),
                options);
    }

    /** Runs a command with {@code --report} and {@code --json}, opens the page, and returns what was printed. */
    JsonNode report(Path folder, int exit, String... arguments) {
        Path page = folder.resolve("report.html");
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addAll(List.of("--json", "--report", page.toString()));
        Cli command = Cli.run(words.toArray(String[]::new));
        assertThat(command.exit()).as(command.err()).isEqualTo(exit);
        open(page.toUri().toString());
        return command.json();
    }

    /** Opens a page, which may ask for these other addresses and no more. */
    void open(String url, String... ownRequests) {
        expectedRequests.add(url);
        expectedRequests.addAll(List.of(ownRequests));
        driver.get(url);
    }

    /** The text of each element that the selector matches, all read at one instant. */
    List<String> texts(String selector) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)", selector);
    }

    /** The text of all matches, which must be one or more. */
    String text(String selector) {
        List<String> texts = texts(selector);
        assertThat(texts).as("elements for %s", selector).isNotEmpty();
        return String.join("\n", texts);
    }

    void click(String selector) {
        driver.findElement(By.cssSelector(selector)).click();
    }

    void press(Keys... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void hover(String selector) {
        new Actions(driver)
                .moveToElement(driver.findElement(By.cssSelector(selector)))
                .perform();
    }

    /** Drags from the middle of an element to the right. */
    void drag(String selector, int pixels) {
        new Actions(driver)
                .dragAndDropBy(driver.findElement(By.cssSelector(selector)), pixels, 0)
                .perform();
    }

    /** {@code light} or {@code dark}. */
    void prefer(String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** While offline, every new request fails. */
    void offline(boolean offline) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of("offline", offline, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    /** Returns after the page's own timers have run for so long. */
    void letTimersRun(int millis) {
        driver.executeScript("return new Promise(done => setTimeout(done, arguments[0]))", millis);
    }

    /** How many pixels of a canvas have exactly a colour of the theme, such as {@code --pen-0}. */
    long pixels(String canvas, String colour) {
        return Long.parseLong(afterPaint("""
                const canvas = document.querySelector(arguments[0]);
                const hex = getComputedStyle(document.documentElement).getPropertyValue(arguments[1]).trim();
                const wanted = parseInt(hex.slice(1), 16);
                const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
                let count = 0;
                for (let i = 0; i < data.length; i += 4) {
                  if ((data[i] << 16 | data[i + 1] << 8 | data[i + 2]) === wanted && data[i + 3] === 255) count++;
                }
                return count;""", canvas, colour));
    }

    /** What a chart writes on its canvas. It is made to draw again by a change to the dark theme and back. */
    List<String> writtenOn(String canvas) {
        driver.executeScript("""
                const context = document.querySelector(arguments[0]).getContext("2d");
                window.written = new Set();
                context.fillText = (text) => written.add(text);""", canvas);
        for (String scheme : List.of("dark", "light")) {
            prefer(scheme);
            afterPaint("");
        }
        return strings("return [...written]");
    }

    /** Equal for equal pictures. */
    int pictureHash(String canvas) {
        return afterPaint("return document.querySelector(arguments[0]).toDataURL()", canvas)
                .hashCode();
    }

    /** Runs the body of a function that returns an array. */
    List<String> strings(String script, Object... arguments) {
        return ((List<?>) driver.executeScript(script, arguments))
                .stream().map(String::valueOf).toList();
    }

    private String afterPaint(String script, Object... arguments) {
        return String.valueOf(driver.executeScript(
                "return new Promise(painted => requestAnimationFrame(() => requestAnimationFrame(painted)))"
                        + ".then(() => {" + script + "})",
                arguments));
    }

    /** The errors on the console, and the requests that were not expected, since this was last called. */
    List<String> complaints() {
        List<String> complaints = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get(LogType.BROWSER)) {
            if (entry.getLevel().intValue() >= Level.SEVERE.intValue()) {
                complaints.add("console: " + entry.getMessage());
            }
        }
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            JsonNode event = parse(entry.getMessage()).path("message");
            String url = event.at("/params/request/url").asText();
            if (event.path("method").asText().equals("Network.requestWillBeSent")
                    && !url.startsWith("data:")
                    && !expectedRequests.contains(url)) {
                complaints.add("request: " + url);
            }
        }
        return complaints;
    }

    /** Leaves the page, as one that polls must be before its server stops. */
    void leave() {
        driver.get("about:blank");
    }

    /** Leaves the page and forgets all about it. */
    void reset() {
        leave();
        prefer("light");
        offline(false);
        complaints();
        expectedRequests.clear();
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException notJson) {
            throw new UncheckedIOException(notJson);
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
