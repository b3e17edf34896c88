package io.tricolour.explorer.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionLikeTest {
    private static final CollectorType DIJKSTRA = CollectorType.named("dijkstra");
    private static final String BOTH = "option like dijkstra block=32 slice=2\noption like baker block=64 pace=3";

    /** A collector under another name, with options declared as it likes, that allows a {@code slice} up to 1000. */
    private record PlugIn(CollectorType real, List<Option> options) implements CollectorType {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String summary() {
            return "";
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            return real.sizeForCheck(demand);
        }

        @Override
        public Collector create(Environment environment) {
            environment.options().integer("slice", 1, 1000);
            return real.create(environment);
        }
    }

    @Test
    void eachCollectorTakesTheLinesOfItsOwnKind() {
        assertThat(options(BOTH, CollectorType.named("yuasa")))
                .containsEntry("block", "32")
                .containsEntry("slice", "2");
        assertThat(options(BOTH, CollectorType.named("baker")))
                .containsEntry("block", "64")
                .containsEntry("slice", "1")
                .containsEntry("pace", "3");
        assertThat(options(BOTH, CollectorType.named("none"))).doesNotContainKeys("block", "slice", "pace");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker"})
    void aCopyWithItsOwnWordingGetsWhatTheOriginalGetsInEveryScenario(String name) {
        CollectorType original = CollectorType.named(name);
        CollectorType copy = new PlugIn(
                original,
                original.options().stream()
                        .map(option -> new Option(option.name(), option.defaultValue(), "reworded"))
                        .toList());

        for (Scenario scenario : ScenarioFamilies.scenarios()) {
            Map<String, String> options = scenario.heapSpec(original, Map.of()).options();
            scenario.settings().stream()
                    .filter(setting -> setting.collector().equals(name))
                    .forEach(setting ->
                            assertThat(options).as(scenario.name()).containsEntry(setting.key(), setting.value()));
            assertThat(scenario.heapSpec(copy, Map.of()).options())
                    .as(scenario.name())
                    .isEqualTo(options);
        }
    }

    @Test
    void aPlugInTakesTheOptionOfAPartAndNotOneThatOnlySharesAName() {
        CollectorType plugIn = new PlugIn(DIJKSTRA, List.of(Marks.SLICE, new Option("block", "4", "cells in a block")));

        assertThat(Likeness.sharesOption(plugIn, DIJKSTRA, "slice")).isTrue();
        assertThat(Likeness.sharesOption(plugIn, DIJKSTRA, "block")).isFalse();
    }

    @Test
    void aPlugInThatRefusesOneValueTakesTheOthers() {
        assertThat(options("option like dijkstra slice=1001 batch=3", new PlugIn(DIJKSTRA, DIJKSTRA.options())))
                .containsEntry("batch", "3")
                .doesNotContainEntry("slice", "1001");
    }

    @Test
    void aPlainLineIsForItsCollectorAloneAndWins() {
        String lines = "option dijkstra batch=2\noption yuasa slice=5\noption like dijkstra slice=2";

        assertThat(options(lines, CollectorType.named("yuasa")))
                .containsEntry("slice", "5")
                .doesNotContainKey("batch");
    }

    @Test
    void aCollectorMayBeNamedLike() {
        assertThat(parse("option like slice=2").settings())
                .containsExactly(new Scenario.Setting(1, "like", false, "slice", "2"));
    }

    private static Map<String, String> options(String lines, CollectorType collector) {
        return parse(lines).heapSpec(collector, Map.of()).options();
    }

    private static Scenario parse(String lines) {
        return ScenarioParser.parse("test", "test.gc", lines + "\nthread t:\n x = new 0\n y = new 0");
    }
}
