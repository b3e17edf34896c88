package io.tricolour.explorer.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OptionLikeTest {
    private static final String BOTH = "option like dijkstra block=32 slice=2\noption like baker block=64 pace=3";

    /** Declares these options, reads {@code slice} as a number up to 100, and is otherwise {@code none}. */
    private record PlugIn(List<Option> options) implements CollectorType {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String summary() {
            return "";
        }

        @Override
        public Collector create(Environment environment) {
            if (!environment.options().text("slice").equals(Marks.SLICE.defaultValue())) {
                environment.options().integer("slice", 1, 100);
            }
            return CollectorType.named("none").create(environment);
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

    @Test
    void aPlugInTakesTheOptionOfAPartAndNotOneThatOnlySharesAName() {
        CollectorType plugIn = new PlugIn(List.of(Marks.SLICE, new Option("block", "4", "cells in a block")));

        assertThat(options(BOTH, plugIn)).isEqualTo(Map.of("slice", "2"));
    }

    @Test
    void aPlugInThatRefusesTheValuesIsCheckedWithoutThem() {
        assertThat(options("option like dijkstra slice=101", new PlugIn(List.of(Marks.SLICE))))
                .isEmpty();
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
