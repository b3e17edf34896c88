package io.tricolour.cli.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.support.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin. Each kind of report takes the tree that {@code --json} prints, and does nothing if none was asked for. */
public final class ReportOption {
    private static final int BEFORE_COMMON_OPTIONS = 900;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = BEFORE_COMMON_OPTIONS,
            description = "Writes the result as one page, which opens with no network.")
    @Nullable
    Path file;

    public @Nullable Path file() {
        return file;
    }

    public boolean isWanted() {
        return file != null;
    }

    /**
     * Fails now, and not after a long run, if the report cannot be written.
     *
     * @throws BadInputException also if the name is that of an input, as when the option's own value was forgotten
     */
    public void requireWritable() {
        if (file == null) {
            return;
        }
        if (file.toString().matches("(?is).*\\.(gc|trace|gz|jar|json)")) {
            throw new BadInputException("--report would write a page over " + file + "; name it FILE.html");
        }
        AtomicFile.requireWritable(file);
    }

    public void run(JsonNode result) {
        write(Pages::run, result);
    }

    public void compare(JsonNode result) {
        write(Pages::compare, result);
    }

    public void check(JsonNode result) {
        write(Pages::check, result);
    }

    public void experiment(JsonNode result) {
        write(Pages::experiment, result);
    }

    private void write(Function<JsonNode, String> page, JsonNode result) {
        if (file != null) {
            ObjectNode data = result.deepCopy();
            data.set("provenance", Trees.of(Provenance.here(commandLine())));
            AtomicFile.write(file, page.apply(data));
        }
    }

    private List<String> commandLine() {
        CommandLine root = command.root().commandLine();
        List<String> words = new ArrayList<>(List.of(root.getCommandName()));
        words.addAll(root.getParseResult().originalArgs());
        return words;
    }
}
