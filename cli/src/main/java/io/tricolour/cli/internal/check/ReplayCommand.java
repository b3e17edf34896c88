package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Mixins;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.CounterexampleReader;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.search.Replay;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.StoryText;
import io.tricolour.support.internal.watch.Watchdog;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tricolour replay}. One schedule can show a violation, but only a search that there is none. */
@Command(
        name = "replay",
        description =
                "Runs a saved counterexample again on the collector as it is now, and searches its program anew if the schedule no longer fails.",
        footer = {"  tricolour replay lost.json", "  tricolour replay lost.json --raw --plugin my-collector.jar"})
public final class ReplayCommand extends Subcommand {
    private static final String UNDECIDED = "Inconclusive";

    @Parameters(paramLabel = "FILE", description = "What 'check --save' wrote.")
    private Path file = Path.of("");

    @Option(
            names = "--once",
            description =
                    "For a debugger: executes each step of the schedule exactly once, with no watchdog and no search.")
    private boolean once;

    @Mixin
    private final Mixins.MaxStates maxStates = new Mixins.MaxStates();

    @Mixin
    private final Mixins.Raw raw = new Mixins.Raw();

    @Mixin
    private ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) {
        // To a watchdog, a step that stands at a breakpoint is one that never ends.
        return once ? replayOnce(console) : new Watchdog().run(() -> replay(console));
    }

    private ExitCode replayOnce(Console console) {
        Counterexample saved = CounterexampleReader.read(file);
        console.println(console.bold(saved.check().id()));
        String advice = "'replay' without --once takes the further steps that can tell of " + saved.invariant();
        Failure unseen = new Failure(UNDECIDED, "no failure shows where the schedule ends; " + advice, null);
        try {
            return tell(saved, saved.check().replayOnce(saved.schedule(), unseen), console);
        } catch (Replay.Mismatch mismatch) {
            throw new BadInputException(file + ": the collector has changed, and the schedule no longer applies: "
                    + mismatch.getMessage() + ". 'replay' without --once searches its program again");
        }
    }

    private ExitCode replay(Console console) {
        Counterexample saved = CounterexampleReader.read(file);
        console.println(console.bold(saved.check().id()));
        Story story;
        try {
            story = saved.check().replay(saved.schedule()).orElse(null);
        } catch (Replay.Mismatch mismatch) {
            return searchAgain(
                    saved,
                    "The collector has changed, and the schedule no longer applies.\n" + mismatch.getMessage() + ".",
                    console);
        }
        if (story == null) {
            return searchAgain(
                    saved,
                    "The collector has changed: the schedule runs to its end, and no longer breaks " + saved.invariant()
                            + ".",
                    console);
        }
        return tell(saved, story, console);
    }

    private ExitCode tell(Counterexample saved, Story story, Console console) {
        console.println(StoryText.of(story, raw.wanted).stripTrailing());
        boolean exhausted = story.invariant().equals(Failure.HEAP_EXHAUSTED);
        boolean undecided = story.invariant().equals(UNDECIDED);
        String verdict = exhausted || undecided ? "inconclusive" : "violated";
        publish(
                accesses -> ResultJson.of(saved.check(), verdict, story, accesses)
                        .putNull("reason")
                        .putNull("changed"),
                console);
        return exhausted ? ExitCode.HEAP_EXHAUSTED : undecided ? ExitCode.INCONCLUSIVE : ExitCode.VIOLATION;
    }

    private ExitCode searchAgain(Counterexample saved, String changed, Console console) {
        console.println(changed + "\nSearching the file's program again.\n");
        CheckResult result;
        try (Progress progress = console.progress(saved.check().id())) {
            result = saved.search()
                    .run(maxStates.value(), states -> progress.note(String.format(Locale.ROOT, "%,d states", states)));
        }
        console.println(
                switch (result.verdict()) {
                    case SAFE ->
                        console.good("Safe") + " in "
                                + String.format(
                                        Locale.ROOT, "%,d", result.search().states()) + " states: "
                                + result.search().bounds() + ".\nRun 'tricolour check' for the other scenarios.";
                    case VIOLATED -> "It " + console.bad("still fails") + ":";
                    case INCONCLUSIVE ->
                        console.doubtful("Inconclusive") + ": "
                                + result.search().reason() + ".";
                });
        if (result.story() != null) {
            console.println(result.storyText(raw.wanted).stripTrailing());
        }
        publish(accesses -> ResultJson.of(result, accesses).put("changed", changed), console);
        return switch (result.verdict()) {
            case SAFE -> ExitCode.OK;
            case VIOLATED -> ExitCode.VIOLATION;
            case INCONCLUSIVE -> result.isHeapExhausted() ? ExitCode.HEAP_EXHAUSTED : ExitCode.INCONCLUSIVE;
        };
    }

    /** {@code result} is told whether to include the accesses to memory. */
    private void publish(Function<Boolean, ObjectNode> result, Console console) {
        report.write(Pages::check, document(result.apply(true)));
        console.print(document(result.apply(raw.wanted)));
    }

    private static ObjectNode document(ObjectNode result) {
        ObjectNode document = Json.document();
        document.putArray("results").add(result);
        return document;
    }
}
