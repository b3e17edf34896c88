package io.tricolour.explorer.internal.check;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.explorer.internal.variation.Strand;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the mutators of a check run: one scenario, or every program of a size. */
public sealed interface Programs {
    String name();

    Subject subject(CollectorType collector, Map<String, String> options);

    /** The scenarios, families and files of these names; with none, all the built-in scenarios. */
    static List<Programs> named(List<String> names) {
        Stream<Scenario> given = names.isEmpty()
                ? ScenarioFamilies.scenarios().stream()
                : names.stream().distinct().flatMap(name -> ScenarioFiles.loadAll(name).stream());
        return given.distinct().<Programs>map(Given::new).toList();
    }

    /** The same, and the batches of varied programs: all with no name. A file goes before a batch of its name. */
    static List<Programs> withVaried(List<String> names) {
        if (names.isEmpty()) {
            return Stream.concat(named(names).stream(), Varied.named(Varied.FAMILY).stream())
                    .toList();
        }
        return names.stream()
                .map(name -> Varied.named(name).isEmpty() || Files.isRegularFile(Path.of(name))
                        ? named(List.of(name))
                        : Varied.named(name))
                .flatMap(List::stream)
                .distinct()
                .toList();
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
    }

    /** A fixed batch of programs, made by varying built-in scenarios. Where one must stand for them, the first does. */
    record Varied(Strand strand) implements Programs {
        public static final String FAMILY = "varied";

        /** All the batches for {@link #FAMILY}, one for its own name, and none for any other word. */
        public static List<Programs> named(String name) {
            return Arrays.stream(Strand.values())
                    .filter(strand -> name.equals(FAMILY) || name.equals(strand.label()))
                    .<Programs>map(Varied::new)
                    .toList();
        }

        @Override
        public String name() {
            return strand.label();
        }

        @Override
        public Subject subject(CollectorType collector, Map<String, String> options) {
            return Subject.of(collector, options, strand.seeds().get(0));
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
    }
}
