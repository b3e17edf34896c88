package io.tricolour.cli.internal.list;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints names, a line on each, and their options. */
@Command(
        name = "list",
        description = "Lists what there is to run and check, with its options.",
        footer = {"  tricolour list collectors", "  tricolour list workloads --plugin my.jar --json"})
public final class ListCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "KIND",
            completionCandidates = Kind.Names.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: all.")
    private @Nullable String kindName;

    @Override
    protected ExitCode execute(Console console) {
        List<Kind> kinds =
                kindName == null ? Kind.all() : List.of(Spelling.choose("kind", kindName, Kind.all(), Kind::name));
        if (console.isJson()) {
            console.print(json(kinds));
            return ExitCode.OK;
        }
        for (int i = 0; i < kinds.size(); i++) {
            if (kinds.size() > 1) {
                console.println((i == 0 ? "" : "\n") + console.bold(kinds.get(i).name() + ":"));
            }
            console.print(table(kinds.get(i)));
        }
        return ExitCode.OK;
    }

    private static Table table(Kind kind) {
        Table table = new Table();
        for (Item item : kind.items().get().toList()) {
            if (item.collector() == null) {
                table.row(item.name(), item.summary());
            } else {
                table.row(item.name(), item.collector(), item.summary());
            }
            for (Option option : item.options()) {
                table.row(
                        "  " + kind.flag() + " " + option.name() + "=" + option.defaultValue(),
                        "  " + option.summary());
            }
        }
        return table;
    }

    private static ObjectNode json(List<Kind> kinds) {
        ObjectNode document = Json.document();
        ArrayNode items = document.putArray("items");
        for (Kind kind : kinds) {
            kind.items().get().forEach(item -> describe(item, items.addObject().put("kind", kind.name())));
        }
        return document;
    }

    private static void describe(Item item, ObjectNode into) {
        into.put("name", item.name()).put("summary", item.summary());
        if (item.collector() != null) {
            into.put("collector", item.collector());
        }
        ArrayNode options = into.putArray("options");
        for (Option option : item.options()) {
            options.addObject()
                    .put("name", option.name())
                    .put("default", option.defaultValue())
                    .put("summary", option.summary());
        }
    }
}
