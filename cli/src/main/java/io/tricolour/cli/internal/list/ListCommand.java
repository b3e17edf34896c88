package io.tricolour.cli.internal.list;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.internal.verify.Promises;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import io.tricolour.experiments.internal.Experiment;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.stress.workload.WorkloadType;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints names, a line on each, and their options. */
@Command(
        name = "list",
        description = "Lists what there is to run and check, with its options.",
        footer = {"  tricolour list collectors", "  tricolour list workloads --plugin my.jar --json"})
public final class ListCommand extends Subcommand {
    /** Only a fault and an invariant have a collector. */
    private record Item(
            String name, String summary, @Nullable String collector, List<Option> options) {
        Item(String name, String summary) {
            this(name, summary, null, List.of());
        }
    }

    private static final List<String> KINDS =
            List.of("collectors", "faults", "invariants", "workloads", "scenarios", "families", "experiments");

    @Parameters(
            arity = "0..1",
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: all.")
    private @Nullable String named;

    @Override
    protected ExitCode execute(Console console) {
        List<String> kinds = named == null ? KINDS : List.of(Spelling.choose("kind", named, KINDS, kind -> kind));
        ObjectNode document = Json.document();
        ArrayNode json = document.putArray("items");
        for (String kind : kinds) {
            if (kinds.size() > 1) {
                console.println((json.isEmpty() ? "" : "\n") + console.bold(kind + ":"));
            }
            Table table = new Table();
            items(kind).forEach(item -> describe(kind, item, table, json.addObject()));
            console.print(table);
        }
        console.print(document);
        return ExitCode.OK;
    }

    private static Stream<Item> items(String kind) {
        return switch (kind) {
            case "collectors" ->
                CollectorType.all().stream().map(type -> new Item(type.name(), type.summary(), null, type.options()));
            case "faults" ->
                Faults.all().stream()
                        .map(type -> new Item(type.fault().name(), type.fault().summary(), type.name(), List.of()));
            case "invariants" -> CollectorType.all().stream().flatMap(ListCommand::ownInvariants);
            case "workloads" ->
                WorkloadType.all().stream().map(type -> new Item(type.name(), type.summary(), null, type.parameters()));
            case "scenarios" ->
                ScenarioFamilies.scenarios().stream().map(scenario -> new Item(scenario.name(), scenario.summary()));
            case "families" ->
                Stream.concat(
                        ScenarioFamilies.all().stream().map(family -> new Item(family.name(), family.summary())),
                        Stream.of(new Item(Programs.Varied.FAMILY, "Variations of the others, in seeded batches.")));
            default -> Experiment.all().stream().map(experiment -> new Item(experiment.name(), experiment.claim()));
        };
    }

    private static Stream<Item> ownInvariants(CollectorType type) {
        return Promises.ownInvariants(type).stream()
                .map(own -> new Item(own.name(), own.summary(), type.name(), List.of()));
    }

    private static void describe(String kind, Item item, Table table, ObjectNode json) {
        json.put("kind", kind).put("name", item.name()).put("summary", item.summary());
        if (item.collector() == null) {
            table.row(item.name(), item.summary());
        } else {
            table.row(item.name(), item.collector(), item.summary());
            json.put("collector", item.collector());
        }
        ArrayNode options = json.putArray("options");
        String flag = kind.equals("workloads") ? "  -p " : "  -o ";
        for (Option option : item.options()) {
            table.row(flag + option.name() + "=" + option.defaultValue(), "  " + option.summary());
            options.addObject()
                    .put("name", option.name())
                    .put("default", option.defaultValue())
                    .put("summary", option.summary());
        }
    }

    /** For the help and for shell completion. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return KINDS.iterator();
        }
    }
}
