package io.tricolour.cli.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.Trees;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin. Each kind of report takes the tree that {@code --json} prints, and does nothing if none was asked for. */
public final class ReportOption {
    private static final int BEFORE_COMMON_OPTIONS = 900;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    private @Nullable Output file;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = BEFORE_COMMON_OPTIONS,
            description = "Writes the result as one page, which opens with no network.")
    void set(Output page) {
        // As when the option's own value was forgotten.
        if (page.toString().matches("(?is).*\\.(gc|trace|gz|jar|json|hprof)")) {
            throw new BadInputException("--report would write a page over " + page + "; name it FILE.html");
        }
        file = page;
    }

    public boolean isWanted() {
        return file != null;
    }

    public void write(Function<JsonNode, String> page, JsonNode result) {
        if (file != null) {
            ObjectNode data = result.deepCopy();
            data.set("provenance", Trees.of(Provenance.here(((Subcommand) command.userObject()).commandLine())));
            file.write(page.apply(data));
        }
    }
}
