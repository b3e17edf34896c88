package io.tricolour.explorer.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.BadInputException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ScenarioFuzzTest {
    @Property(tries = 5000, seed = "1")
    void aDamagedScenarioParsesOrGivesOneClearError(@ForAll int pick, @ForAll long seed) {
        List<Scenario> all = BuiltInScenarios.all();
        assertParsesOrExplains(
                Mangler.mangle(all.get(Math.floorMod(pick, all.size())).text(), seed));
    }

    @Property(tries = 500, seed = "2")
    void soDoesAnyText(@ForAll String text) {
        assertParsesOrExplains("thread t:\n" + text);
    }

    private static void assertParsesOrExplains(String text) {
        try {
            Scenario scenario = ScenarioParser.parse("f", "f.gc", text);
            scenario.requireValidSettings();
            assertThat(ScenarioParser.parse("f", "f.gc", scenario.text())).isEqualTo(scenario);
        } catch (BadInputException clear) {
            assertThat(clear.getMessage())
                    .matches("f\\.gc:[1-9]\\d*: [^\\n]{10,400}")
                    .doesNotContain("Exception");
        }
    }
}
