package io.tricolour.explorer.internal.coverage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.spi.CollectorType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.data.ExecutionDataStore;
import org.jspecify.annotations.Nullable;

/** Counts the branches that collectors run. A checker runs the copies that {@link #counted} returns. */
public final class Coverage {
    private final Map<String, ProbingLoader> loaders = new LinkedHashMap<>();
    private final Map<String, CollectorType> copies = new HashMap<>();
    private final Consumer<String> warnings;
    private final CoverageFile kept;

    /** What ran of each collector, by name, and of all together. */
    public record Report(Map<String, Reach> each, Reach together) {
        public ObjectNode toJson() {
            ObjectNode json = together.toJson();
            ArrayNode collectors = json.putArray("collectors");
            each.forEach(
                    (name, reach) -> collectors.addObject().put("name", name).setAll(reach.toJson()));
            return json;
        }
    }

    /** {@code earlier} is a file of what ran before, if there is one. No failure to count costs a verdict. */
    public Coverage(@Nullable Path earlier, Consumer<String> warnings) {
        this.kept = new CoverageFile();
        this.warnings = warnings;
        if (earlier != null) {
            kept.read(earlier);
        }
    }

    /** A copy that records its branches. Call it from one thread, whose context class loader has the collector. */
    public CollectorType counted(CollectorType original) {
        String name = original.name();
        CollectorType real = original instanceof FaultyType faulty ? faulty.real() : original;
        String variant = original instanceof FaultyType faulty
                ? name + "+" + faulty.fault().name()
                : name;
        return copies.computeIfAbsent(variant, first -> {
            try {
                return loaders.computeIfAbsent(name, unknown -> new ProbingLoader(real))
                        .copy(original);
            } catch (ReflectiveOperationException | LinkageError | UncheckedIOException unfit) {
                loaders.remove(name);
                warnings.accept("the branches of " + name + " cannot be counted: " + rootOf(unfit));
                return original;
            }
        });
    }

    /** Adds what has run to the file, which another command may have added to meanwhile. */
    public void addTo(Path file) {
        kept.read(file);
        gather();
        kept.write(file);
    }

    public Optional<Report> report() {
        Map<String, Reach> each = new LinkedHashMap<>();
        List<CallableCode> codes = new ArrayList<>();
        ExecutionDataStore ofAll = new ExecutionDataStore();
        gather();
        try {
            for (Map.Entry<String, ProbingLoader> entry : loaders.entrySet()) {
                ExecutionDataStore probes = kept.of(entry.getKey());
                add(probes, ofAll);
                CallableCode code = new CallableCode(entry.getValue());
                codes.add(code);
                each.put(entry.getKey(), Reach.of(List.of(code), probes));
            }
            return each.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Report(
                            each, each.size() == 1 ? each.values().iterator().next() : Reach.of(codes, ofAll)));
        } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
            // Such as classes for a newer Java than JaCoCo knows.
            warnings.accept("the branches that ran cannot be counted: "
                    + rootOf(unreadable).getMessage());
            return Optional.empty();
        }
    }

    private void gather() {
        loaders.forEach((name, loader) -> {
            synchronized (loader.probes) {
                add(loader.probes, kept.of(name));
            }
        });
    }

    /** A store keeps the arrays that it is given, and merges into them. */
    private static void add(ExecutionDataStore from, ExecutionDataStore to) {
        for (ExecutionData data : from.getContents()) {
            to.put(new ExecutionData(
                    data.getId(), data.getName(), data.getProbes().clone()));
        }
    }

    private static Throwable rootOf(Throwable thrown) {
        return thrown.getCause() == null ? thrown : rootOf(thrown.getCause());
    }
}
