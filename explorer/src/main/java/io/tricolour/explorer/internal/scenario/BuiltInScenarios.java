package io.tricolour.explorer.internal.scenario;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.support.internal.io.TextReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The family {@code basics} of {@link ScenarioFamilies}. {@code outcomes.json} lists them, with what each may compute. */
public final class BuiltInScenarios {
    /** A scenario on which a fault must be caught, and the strongest memory model that shows it: sc, tso or arm. */
    public record Exposure(String scenario, String collector, String fault, String memory) {
        /** Whether sequential consistency hides the fault. */
        public boolean needsReordering() {
            return !memory.equals("sc");
        }
    }

    private static final Map<String, List<Map<String, Long>>> OUTCOMES = readOutcomes();
    private static final List<Scenario> ALL = read("", OUTCOMES.keySet().stream());

    private BuiltInScenarios() {}

    /** A fault's row of the {@link #faultTable}. A plug-in's has none. */
    public static Optional<Exposure> exposure(String collector, @Nullable String fault) {
        return faultTable().stream()
                .filter(row -> row.collector().equals(collector) && row.fault().equals(fault))
                .findFirst();
    }

    /** All of them, by name. */
    public static List<Scenario> all() {
        return ALL;
    }

    public static Scenario named(String name) {
        return Spelling.choose("scenario", name, ALL, Scenario::name);
    }

    /** The exact outcomes of a built-in scenario under any correct collector, with sequential consistency. */
    public static Set<Map<String, Long>> outcomes(String name) {
        return Set.copyOf(Objects.requireNonNull(OUTCOMES.get(name), name));
    }

    /** For each fault, a scenario that exposes it. */
    public static List<Exposure> faultTable() {
        List<String> replaced = Providers.replacedBuiltIns();
        return TextReader.table(BuiltInScenarios.class, "faults.tsv")
                .map(cells -> new Exposure(cells[0], cells[1], cells[2], cells[3]))
                .filter(row -> !replaced.contains(row.collector()))
                .toList();
    }

    private static Map<String, List<Map<String, Long>>> readOutcomes() {
        try {
            return new ObjectMapper()
                    .readValue(
                            TextReader.resource(BuiltInScenarios.class, "outcomes.json"),
                            new TypeReference<TreeMap<String, List<Map<String, Long>>>>() {});
        } catch (JsonProcessingException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    static List<Scenario> read(String folder, Stream<String> names) {
        return names.map(name ->
                        ScenarioParser.parse(name, TextReader.resource(BuiltInScenarios.class, folder + name + ".gc")))
                .toList();
    }
}
