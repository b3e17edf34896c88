package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class ToolsTest {
    @Test
    void aMissingToolSkipsWithAReason() {
        assertThatThrownBy(() -> Tools.find(Map.of(), "promtool"))
                .isInstanceOf(TestAbortedException.class)
                .hasMessage("promtool is not on the PATH");
    }

    @Test
    void aMissingToolFailsWhereToolsAreRequired() {
        assertThatThrownBy(() -> Tools.find(Map.of("TRICOLOUR_REQUIRE_TOOLS", "1"), "promtool"))
                .isInstanceOf(AssertionFailedError.class);
    }
}
