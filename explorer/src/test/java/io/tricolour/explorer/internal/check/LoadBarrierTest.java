package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.Yuasa;
import io.tricolour.concurrent.marksweep.Wavefront;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After a snapshot of the roots, a thread that shades all that it loads never holds a white object to hide. */
class LoadBarrierTest {
    @ParameterizedTest
    @ValueSource(strings = {"hide-in-local", "hide-behind-black", "hide-by-copy"})
    void aBarrierOnLoadsCanTakeThePlaceOfOneOnWrites(String scenario) {
        assertThat(verdict(scenario, true)).isEqualTo("safe");
        assertThat(verdict(scenario, false)).isEqualTo("violated");
    }

    private static String verdict(String scenario, boolean shadesLoads) {
        Yuasa design = new Yuasa() {
            @Override
            public void onWrite(Write write) {}

            @Override
            public void onLoad(Wavefront wavefront, int loaded) {
                wavefront.shade(shadesLoads ? loaded : 0);
            }
        };
        return Check.of(BuiltInScenarios.named(scenario), design, SC)
                .run()
                .verdict()
                .label();
    }
}
