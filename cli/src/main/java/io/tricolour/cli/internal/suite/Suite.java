package io.tricolour.cli.internal.suite;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.CollectorOptions;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Failure;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Mixins;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.watch.Watchdog;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A command that judges many tests. However its work ends, by a hang, a signal or a plugin's exit too, what was found
 * until then is printed and written.
 */
public abstract class Suite extends Subcommand {
    @Mixin
    protected final CollectorOptions collectors = new CollectorOptions();

    @Option(
            names = "--self-test",
            order = 6,
            description = "Succeeds if each fault that this command can show is caught, and the collectors pass.")
    protected boolean selfTest;

    @Mixin
    protected final Mixins.Part part = new Mixins.Part();

    @Option(names = "--list", order = 24, description = "Prints the ids of what would run, and runs nothing.")
    protected boolean list;

    @Option(names = "--junit", paramLabel = "DIR", order = 25, description = "Writes JUnit XML into this folder.")
    protected @Nullable Path junit;

    private final String noun;
    private @Nullable Output xmlFile;

    /** {@code noun} is what it calls a test. */
    protected Suite(String noun) {
        this.noun = noun;
    }

    /** Makes the plan, and if {@link #begin} says so runs it. It ends soon once its thread is interrupted. */
    protected abstract void run(Verdicts verdicts, Console console) throws InterruptedException;

    /** Prints and writes what is the command's own, after the sum. */
    protected void conclude(Verdicts verdicts, Console console) {}

    protected boolean isRaw() {
        return false;
    }

    /** False if the ids were only to be listed. Neighbours of the same family share a line. */
    protected final boolean begin(List<String> ids, List<String> families, Verdicts verdicts, Console console) {
        if (list) {
            ObjectNode document = Json.document();
            ids.forEach(console::println);
            ids.forEach(document.putArray("ids")::add);
            console.print(document);
        } else {
            verdicts.begin(ids, families);
        }
        return !list;
    }

    /** The collectors of the whole plan, before a shard is taken of it. */
    protected final void requirePluginsIn(Stream<String> planned) {
        if (collectors.named().isEmpty()) {
            requirePluginsUsed(planned.collect(Collectors.toSet()));
        }
    }

    @Override
    public final void removeStaleResults() {
        if (junit != null && !list) {
            xmlFile = new Output(xml().removeFrom(junit));
        }
    }

    @Override
    protected final Map<String, Output> outputs() {
        Map<String, Output> outputs = super.outputs();
        if (xmlFile != null) {
            outputs.put("--junit", xmlFile);
        }
        return outputs;
    }

    @Override
    protected ExitCode execute(Console console) throws InterruptedException {
        Verdicts verdicts = new Verdicts(console, noun, isRaw());
        try (var unused = Shutdown.onInterrupt(Thread.currentThread()::interrupt)) {
            watch(verdicts, console);
            if (list) {
                return ExitCode.OK;
            }
            verdicts.conclude();
            conclude(verdicts, console);
            if (console.isJson()) {
                console.print(verdicts.toJson(isRaw()));
            }
            ExitCode exit = verdicts.exitCode();
            if (xmlFile != null) {
                Stream.concat(failedOutputs().stream(), console.failure().stream())
                        .forEach(verdicts::addGap);
                xmlFile.write(xml().format(verdicts.cases()));
            }
            return exit;
        }
    }

    private void watch(Verdicts verdicts, Console console) {
        try {
            new Watchdog().run(() -> {
                run(verdicts, console);
                return verdicts;
            });
        } catch (RuntimeException | Error thrown) {
            boolean cutShort = thrown instanceof Watchdog.Stuck || Shutdown.hasBegun();
            if (!verdicts.hasBegun() || !(cutShort || verdicts.hasFailure())) {
                verdicts.progress().close();
                throw thrown;
            }
            if (!Shutdown.hasBegun()) {
                String message = Failure.of(thrown).message();
                verdicts.addGap(message);
                if (console.isJson()) {
                    console.note("tricolour: " + message);
                }
            }
        }
        if (Shutdown.hasBegun()) {
            Thread.interrupted();
            verdicts.addGap(Shutdown.cause());
        }
    }

    private JUnitXml xml() {
        return new JUnitXml(getClass().getAnnotation(Command.class).name(), part.shard());
    }
}
