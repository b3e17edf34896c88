package io.tricolour.cli.internal.coverage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jacoco.core.data.ExecutionData;
import org.jacoco.core.data.ExecutionDataStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin. A command runs the collectors that {@link #counted} returns, and ends with {@link #conclude}. */
public final class CoverageOption {
    private static final int BEFORE_THE_REPORT = 890;

    @Option(
            names = "--coverage",
            order = BEFORE_THE_REPORT,
            description = "Lists the collector's branches that did not run, by file and line.")
    boolean lists;

    @Option(
            names = "--coverage-file",
            paramLabel = "FILE",
            order = BEFORE_THE_REPORT + 1,
            description = "Adds what ran to this file, and reports all that the file then holds.")
    @Nullable
    Output file;

    private record Variant(String collector, @Nullable String fault) {}

    private final Map<String, ProbingLoader> loaders = new LinkedHashMap<>();
    private final Map<Variant, CollectorType> copies = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** Whether one of the options was given. */
    public boolean isWanted() {
        return lists || file != null;
    }

    /** The named collector, with the fault if one is given, as a copy that records its branches. Call it from one thread. */
    public CollectorType counted(String collector, @Nullable String fault) {
        if (file != null && copies.isEmpty()) {
            CoverageFile.read(file.path());
        }
        return copies.computeIfAbsent(new Variant(collector, fault), this::copy);
    }

    /** Prints the share of the branches that ran, and returns the value of the JSON's {@code coverage}. */
    public @Nullable ObjectNode conclude(Console console) {
        problems.forEach(console::warn);
        try {
            return loaders.isEmpty() ? null : report(console);
        } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
            // Such as classes for a newer Java than JaCoCo knows. The verdict stands without its coverage.
            console.warn("the branches that ran cannot be counted: "
                    + rootOf(unreadable).getMessage());
            return null;
        }
    }

    private CollectorType copy(Variant variant) {
        CollectorType original = Faults.resolve(variant.collector(), variant.fault());
        ProbingLoader loader =
                loaders.computeIfAbsent(variant.collector(), name -> new ProbingLoader(CollectorType.named(name)));
        try {
            return loader.copy(variant.collector(), variant.fault());
        } catch (ReflectiveOperationException | LinkageError | UncheckedIOException unfit) {
            loaders.remove(variant.collector());
            problems.add("the branches of " + variant.collector() + " cannot be counted: " + rootOf(unfit));
            return original;
        }
    }

    private ObjectNode report(Console console) throws IOException {
        CoverageFile kept = file == null ? null : CoverageFile.read(file.path());
        Map<String, Reach> each = new LinkedHashMap<>();
        List<CallableCode> codes = new ArrayList<>();
        ExecutionDataStore ofAll = new ExecutionDataStore();
        for (Map.Entry<String, ProbingLoader> entry : loaders.entrySet()) {
            ExecutionDataStore probes = kept == null ? new ExecutionDataStore() : kept.of(entry.getKey());
            add(entry.getValue().probes(), probes);
            add(probes, ofAll);
            CallableCode code = new CallableCode(entry.getValue());
            codes.add(code);
            each.put(entry.getKey(), Reach.of(List.of(code), probes));
        }
        if (file != null && kept != null) {
            file.attempt(path -> kept.write());
        }
        Reach together = each.size() == 1 ? each.values().iterator().next() : Reach.of(codes, ofAll);
        print(each, together, console);

        ObjectNode json = JsonNodeFactory.instance.objectNode();
        together.writeTo(json);
        ArrayNode collectors = json.putArray("collectors");
        each.forEach((name, reach) -> reach.writeTo(collectors.addObject().put("name", name)));
        return json;
    }

    private void print(Map<String, Reach> each, Reach together, Console console) {
        if (lists) {
            each.forEach((name, reach) -> list(name, reach, console));
        }
        String shares = each.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().share())
                .collect(Collectors.joining(", "));
        console.println("Branches that ran" + (file == null ? "" : ", with those in " + file) + ": " + shares
                + (each.size() == 1 ? "" : "; together " + together.share()) + "."
                + (lists || together.gaps().isEmpty() ? "" : " --coverage lists the rest."));
    }

    private static void list(String collector, Reach reach, Console console) {
        if (reach.gaps().isEmpty()) {
            return;
        }
        Table table = new Table("not run in " + collector, "method", "missed");
        reach.gaps().forEach(gap -> table.row(gap.place(), gap.method(), gap.description()));
        console.println();
        console.print(table);
        console.println();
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
