package io.tricolour.stress.internal.check;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.explorer.AnyProgram;
import io.tricolour.stress.internal.explorer.Program;
import io.tricolour.stress.internal.explorer.Subject;
import io.tricolour.stress.internal.scenario.Scenario;
import io.tricolour.stress.internal.story.Script;
import java.util.Map;

/** What the mutators of a check run: one scenario, or every program of a size. */
public sealed interface Programs {
    String name();

    Subject subject(CollectorType collector, Map<String, String> options);

    Script script();

    /** One scenario. */
    record Given(Scenario scenario) implements Programs {
        @Override
        public String name() {
            return scenario.name();
        }

        @Override
        public Subject subject(CollectorType collector, Map<String, String> options) {
            return Subject.of(
                    scenario.heapSpec(collector, options),
                    new Program(
                            scenario.demand(),
                            scenario.slots(),
                            scenario.globals().size(),
                            new ExploredBlock(scenario.setup()),
                            scenario.threads().stream().map(ExploredBlock::of).toList(),
                            new ExploredBlock(scenario.last()),
                            scenario.cycles(),
                            outcome -> scenario.forbidden(outcome).isPresent()));
        }

        @Override
        public Script script() {
            return Script.of(scenario);
        }
    }

    /** Every program within these bounds. */
    record Any(AnyProgram bounds) implements Programs {
        @Override
        public String name() {
            return "any-program";
        }

        @Override
        public Subject subject(CollectorType collector, Map<String, String> options) {
            return Subject.of(collector, options, bounds);
        }

        @Override
        public Script script() {
            return Script.of(bounds);
        }
    }
}
