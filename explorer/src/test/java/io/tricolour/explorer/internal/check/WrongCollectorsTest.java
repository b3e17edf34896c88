package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.barriers.Hybrid;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.concurrent.internal.marksweep.Phase;
import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.explorer.internal.check.Gapped.Missing;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plug-ins with one mistake each, which the scenarios of a bare check must catch. */
class WrongCollectorsTest {
    private static final List<String> WRITES = List.of(
            "store-field", "store-global", "cas-field", "cas-global", "swap-field", "swap-global", "copy", "shift");

    /**
     * The last column lists the writes whose gap is no mistake. A collector that takes the globals in a stop needs no
     * barrier on them, and nor does a read barrier on a store. Hybrid takes the globals after every thread's roots, and
     * what a shift moves is shaded when its old field is overwritten.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dijkstra     | ALL      | insert-old   | none
            steele       | ALL      | insert-old   | none
            yuasa        | ALL      | delete-old   | .*-global
            hybrid       | OLD_HALF | delete-new   | none
            hybrid       | NEW_HALF | race-insert  | .*-global,shift
            generational | ALL      | insert-young | .*-global
            baker        | ALL      | insert-old   | .*-global,store-field
            """)
    @Tag("long")
    void eachGapInABarrierIsCaughtByAScenarioOfItsWrite(
            String collector, Missing missing, String pattern, String harmless) {
        for (String write : WRITES) {
            CollectorType gapped = new Gapped(CollectorType.named(collector), missing, write);

            assertThat(isCaught(gapped, pattern + "-" + write + ".*"))
                    .as(gapped.summary())
                    .isEqualTo(!write.matches(harmless.replace(',', '|')));
        }
    }

    @ParameterizedTest
    @CsvSource({"store-global", "swap-field"})
    void aWholeHybridBarrierThatOneHandshakeArmsIsCaught(String write) {
        CollectorType soft = new Hybrid() {
            @Override
            public Arming arming() {
                return Arming.HANDSHAKE;
            }
        };

        assertThat(isCaught(soft, "race-delete-" + write)).isTrue();
    }

    @Test
    void aMarkThatIsRightInEveryOtherCycleIsCaught() {
        CollectorType unflipped = new Dijkstra() {
            @Override
            public Collector create(Environment environment) {
                return new MarkSweepCollector(this, environment) {
                    @Override
                    public MutatorContext newMutator(int id, Host host) {
                        return new MarkSweepMutator(this, id, host) {
                            @Override
                            protected int newbornMark(Phase phase, int black) {
                                return phase == Phase.ARM ? 0 : black;
                            }
                        };
                    }
                };
            }
        };

        assertThat(isCaught(unflipped, "ragged-start")).isFalse();
        assertThat(isCaught(unflipped, "ragged-second-cycle")).isTrue();
    }

    private static boolean isCaught(CollectorType collector, String names) {
        List<Scenario> scenarios = ScenarioFamilies.scenarios().stream()
                .filter(scenario -> scenario.name().matches(names))
                .toList();
        assertThat(scenarios).as(names).isNotEmpty();
        return scenarios.stream()
                .map(scenario -> Check.of(scenario, collector, MemoryModel.SC).subject())
                .anyMatch(subject ->
                        Explorer.check(subject, Settings.of(MemoryModel.SC)).verdict() == Verdict.VIOLATED);
    }
}
