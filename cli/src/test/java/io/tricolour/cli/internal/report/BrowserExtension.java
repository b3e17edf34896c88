package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Hands all tests one {@link Browser}. It fails each whose page logged an error, made a request of its own, or shows a
 * value that a script got wrong.
 */
final class BrowserExtension implements BeforeEachCallback, AfterTestExecutionCallback, ParameterResolver {
    @Override
    public void beforeEach(ExtensionContext context) {
        browser(context).reset();
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        Browser browser = browser(context);
        assertThat(browser.complaints()).isEmpty();
        assertThat(String.join("\n", browser.texts("header, main, footer")))
                .doesNotContain("undefined", "NaN", "Infinity", "[object ");
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Browser.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return browser(context);
    }

    private static Browser browser(ExtensionContext context) {
        Path chromium = Tools.find("chromium", "chromium-browser", "google-chrome");
        Path chromedriver = Tools.find("chromedriver");
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Browser.class, key -> new Browser(chromium, chromedriver), Browser.class);
    }
}
