package io.tricolour.explorer.internal.check;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.explorer.internal.story.ProgramText;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the mutators of a check run: one scenario, or every program of a size. */
public sealed interface Programs {
    String name();

    Subject subject(CollectorType collector, Map<String, String> options);

    ProgramText program();

    /** The scenarios, families and files of these names; with none, all the built-in scenarios. */
    static List<Programs> named(List<String> names) {
        Stream<Scenario> given = names.isEmpty()
                ? ScenarioFamilies.scenarios().stream()
                : names.stream().distinct().flatMap(name -> ScenarioFiles.loadAll(name).stream());
        return given.distinct().<Programs>map(Given::new).toList();
    }

    /**
     * One scenario.
     *
     * @param geometry null for the smallest that the collector asks for
     */
    record Given(Scenario scenario, @Nullable Geometry geometry) implements Programs {
        public Given(Scenario scenario) {
            this(scenario, null);
        }

        @Override
        public String name() {
            return scenario.name();
        }

        @Override
        public Subject subject(CollectorType collector, Map<String, String> options) {
            if (geometry == null) {
                return Subject.of(collector, options, scenario);
            }
            HeapSpec spec = geometry.heapSpec(
                    collector,
                    options,
                    scenario.threads().size(),
                    scenario.globals().size());
            return Subject.of(spec, scenario, geometry.budget());
        }

        @Override
        public ProgramText program() {
            return ProgramText.of(scenario);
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
        public ProgramText program() {
            return ProgramText.of(bounds);
        }
    }
}
