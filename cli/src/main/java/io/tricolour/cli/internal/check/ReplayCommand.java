package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.CounterexampleReader;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.search.Replay;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.StoryText;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tricolour replay}. One schedule can show a violation, but never that a collector is safe. */
@Command(
        name = "replay",
        description = "Runs a saved counterexample again, step by step, on the collector as it is now.",
        footer = {"  tricolour replay lost.json", "  tricolour replay lost.json --raw --plugin my-collector.jar"})
public final class ReplayCommand extends Subcommand {
    private static final String ADVICE = "\nRun 'tricolour check' to learn whether another schedule fails.";

    @Parameters(paramLabel = "FILE", description = "What 'check --save' wrote.")
    private Path file = Path.of("");

    @Option(names = "--raw", description = "Adds each access to memory, with the Java line that made it.")
    private boolean raw;

    @Mixin
    private ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) {
        Counterexample saved = CounterexampleReader.read(file);
        report.requireWritable();
        console.println(console.bold(saved.check().id()));
        Optional<Story> story;
        try {
            story = saved.check().replay(saved.schedule());
        } catch (Replay.Mismatch mismatch) {
            return inconclusive(
                    saved,
                    "The collector has changed, and the schedule no longer applies.\n" + mismatch.getMessage() + ".",
                    console);
        }
        if (story.isEmpty()) {
            return inconclusive(
                    saved,
                    "The collector has changed: the schedule runs to its end, and no longer breaks " + saved.invariant()
                            + ".",
                    console);
        }
        console.println(StoryText.of(story.get(), raw).stripTrailing());
        boolean exhausted = story.get().invariant().equals(Failure.HEAP_EXHAUSTED);
        publish(saved, exhausted ? "inconclusive" : "violated", story.get(), null, console);
        return exhausted ? ExitCode.HEAP_EXHAUSTED : ExitCode.VIOLATION;
    }

    private ExitCode inconclusive(Counterexample saved, String reason, Console console) {
        console.println(reason + ADVICE);
        publish(saved, "inconclusive", null, reason, console);
        return ExitCode.INCONCLUSIVE;
    }

    private void publish(
            Counterexample saved, String verdict, @Nullable Story story, @Nullable String reason, Console console) {
        report.check(toJson(saved, verdict, story, reason, true));
        console.print(toJson(saved, verdict, story, reason, raw));
    }

    private static ObjectNode toJson(
            Counterexample saved,
            String verdict,
            @Nullable Story story,
            @Nullable String reason,
            boolean withAccesses) {
        ObjectNode document = Json.document();
        document.putArray("results")
                .add(ResultJson.of(saved.check(), verdict, story, withAccesses).put("reason", reason));
        return document;
    }
}
