package io.tricolour.cli.internal.list;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.experiments.internal.Experiment;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.stress.workload.WorkloadType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A kind of thing that {@code list} knows.
 *
 * @param flag the command-line option that sets its items' options, if they have any
 */
record Kind(String name, String flag, Supplier<Stream<Item>> items) {
    static List<Kind> all() {
        List<Kind> kinds = new ArrayList<>();
        kinds.add(new Kind("collectors", "-o", Kind::collectors));
        kinds.add(new Kind("faults", "", Kind::faults));
        kinds.add(new Kind("workloads", "-p", Kind::workloads));
        kinds.add(new Kind("scenarios", "", Kind::scenarios));
        kinds.add(new Kind("families", "", Kind::families));
        kinds.add(new Kind("experiments", "", Kind::experiments));
        return kinds;
    }

    private static Stream<Item> collectors() {
        return CollectorType.all().stream().map(type -> new Item(type.name(), type.summary(), null, type.options()));
    }

    private static Stream<Item> faults() {
        return Faults.all().stream()
                .map(faulty -> new Item(faulty.fault().name(), faulty.fault().summary(), faulty.name(), List.of()));
    }

    private static Stream<Item> workloads() {
        return WorkloadType.all().stream().map(type -> new Item(type.name(), type.summary(), null, type.parameters()));
    }

    private static Stream<Item> scenarios() {
        return ScenarioFamilies.scenarios().stream().map(scenario -> new Item(scenario.name(), scenario.summary()));
    }

    private static Stream<Item> families() {
        return ScenarioFamilies.all().stream().map(family -> new Item(family.name(), family.summary()));
    }

    private static Stream<Item> experiments() {
        return Experiment.all().stream().map(experiment -> new Item(experiment.name(), experiment.claim()));
    }

    /** For the help and for shell completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return all().stream().map(Kind::name).iterator();
        }
    }
}
