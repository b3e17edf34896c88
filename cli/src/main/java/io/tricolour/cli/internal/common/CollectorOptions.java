package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin: which collectors a command works on. */
public final class CollectorOptions {
    @Option(
            names = "--collector",
            paramLabel = "NAME",
            split = ",",
            order = 1,
            description = "The collector; check, hunt and stress take several. Default: dijkstra for run; otherwise any"
                    + " plugin's, then the usual built-in ones.")
    private List<String> named = new ArrayList<>();

    @Option(
            names = {"-o", "--option"},
            paramLabel = "KEY=VALUE",
            order = 2,
            description = "Sets an option of the collector.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--fault", paramLabel = "NAME", order = 3, description = "Swaps in a known-wrong part.")
    private @Nullable String fault;

    /** Empty if the choice is left to the command. */
    public List<String> named() {
        return named.stream().distinct().toList();
    }

    /** For a command that takes one collector. */
    public String one(String usual) {
        if (named.size() > 1) {
            throw new BadInputException("--collector takes one name here, not " + String.join(" and ", named));
        }
        return named.isEmpty() ? usual : named.get(0);
    }

    public Map<String, String> options() {
        return options;
    }

    public @Nullable String fault() {
        return fault;
    }
}
