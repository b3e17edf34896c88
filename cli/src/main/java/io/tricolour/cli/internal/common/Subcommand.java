package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.stress.workload.WorkloadType;
import io.tricolour.support.internal.io.AtomicFile;
import io.tricolour.support.internal.io.OutputGuard;
import io.tricolour.support.internal.io.Places;
import io.tricolour.support.internal.plugins.Plugins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/**
 * The frame of every command. It refuses bad options, outputs and plugins before the work, and failed outputs after
 * it. Options of the type {@link Output} are outputs; the parameters and all other paths are inputs. It lets exceptions
 * go: {@link Failure} reports them.
 */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        optionListHeading = "%nOptions:%n",
        footerHeading = "%nExamples:%n")
public abstract class Subcommand {
    private static final int AFTER_OWN_OPTIONS = 1000;

    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            order = AFTER_OWN_OPTIONS,
            description = "Adds the collectors and workloads of a jar or a folder of classes. May be repeated.")
    private List<Path> pluginPaths = new ArrayList<>();

    @Option(
            names = "--json",
            order = AFTER_OWN_OPTIONS + 1,
            description = "Prints one JSON object, and nothing else, on standard output.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = AFTER_OWN_OPTIONS + 2,
            description = "Prints this help.")
    boolean help;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    private @Nullable Plugins loaded;

    /** Does the work. The thread's context class loader provides the plugins. */
    protected abstract ExitCode execute(Console console) throws Exception;

    /** Called first, even if the arguments are wrong, so that no earlier success can pass for this command's. */
    public void removeStaleResults() {}

    /** By option. */
    protected Map<String, Output> outputs() {
        Map<String, Output> outputs = new LinkedHashMap<>();
        for (OptionSpec option : parsed().matchedOptions()) {
            if (option.type() == Output.class) {
                outputs.put(option.longestName(), option.getValue());
            }
        }
        return outputs;
    }

    /** The values of {@code --plugin}. */
    protected final List<Path> plugins() {
        return List.copyOf(pluginPaths);
    }

    /** The command as it was typed. */
    public final List<String> commandLine() {
        CommandLine root = command.root().commandLine();
        return Stream.concat(Stream.of(root.getCommandName()), root.getParseResult().originalArgs().stream())
                .toList();
    }

    /** For a command that chose its collectors itself: the user would take its verdict for one on the plugins. */
    protected final void requirePluginsUsed(Collection<String> collectorsAndWorkloads) {
        Objects.requireNonNull(loaded).requireUsed(collectorsAndWorkloads);
    }

    /** A message for each output that has failed so far. */
    protected final List<String> failedOutputs() {
        return outputs().values().stream().flatMap(Output::failure).toList();
    }

    public final ExitCode executeInFrame(Console console) throws Exception {
        console.setJson(json);
        requireEachValueOnce();
        requireSafeOutputs();
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        loaded = new Plugins(pluginPaths, original, WorkloadType.class, WorkloadType::name);
        thread.setContextClassLoader(loaded.loader());
        try {
            for (String name : Providers.replacedBuiltIns()) {
                console.note("tricolour: note: a plugin's '" + name + "' replaces the built-in collector of that name");
            }
            ExitCode exit = execute(console);
            return exit == ExitCode.OK && !failedOutputs().isEmpty() ? ExitCode.BAD_INPUT : exit;
        } finally {
            failedOutputs().forEach(message -> console.note("tricolour: " + message));
            thread.setContextClassLoader(original);
        }
    }

    private void requireEachValueOnce() {
        Set<String> given = new HashSet<>();
        for (OptionSpec option : parsed().matchedOptions()) {
            if (!option.isMultiValue() && option.arity().max() > 0 && !given.add(option.longestName())) {
                throw new BadInputException(option.longestName() + " is given twice, but takes one value");
            }
        }
        for (OptionSpec option : parsed().matchedOptionsSet()) {
            for (String pair : option.type() == Map.class ? option.originalStringValues() : List.<String>of()) {
                String key = option.shortestName() + " " + pair.split("=", 2)[0];
                if (!given.add(key)) {
                    throw new BadInputException(key + " is given twice, but takes one value");
                }
            }
        }
    }

    private void requireSafeOutputs() {
        Map<String, Output> outputs = outputs();
        OutputGuard guard = new OutputGuard(parsed().matchedArgs().stream()
                .filter(argument ->
                        !outputs.isEmpty() && (argument.isPositional() || argument.auxiliaryTypes()[0] == Path.class))
                .flatMap(argument -> argument.stringValues().stream())
                .map(Path::of)
                .toList());
        outputs.forEach((option, output) -> {
            if (json && Places.descriptor(output.path()) == 1) {
                throw new BadInputException(
                        option + " cannot write " + output + ": --json has standard output to itself");
            }
            guard.claim(option, output.path());
        });
        outputs.values().forEach(output -> AtomicFile.requireWritable(output.path()));
    }

    private ParseResult parsed() {
        return command.commandLine().getParseResult();
    }
}
