package io.tricolour.cli.internal.common;

import io.tricolour.core.internal.machine.Providers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command, with the options that all have. It lets exceptions go: {@link Failure} reports them. */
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
    private List<Path> plugins = new ArrayList<>();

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

    /** Does the work. The thread's context class loader provides the plugins. */
    protected abstract ExitCode execute(Console console) throws Exception;

    /** The values of {@code --plugin}. */
    protected final List<Path> plugins() {
        return List.copyOf(plugins);
    }

    public final ExitCode executeWithPlugins(Console console) throws Exception {
        console.setJson(json);
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        thread.setContextClassLoader(Plugins.load(plugins, original));
        try {
            for (String name : Providers.replacedBuiltIns()) {
                console.note("tricolour: note: a plugin's '" + name + "' replaces the built-in collector of that name");
            }
            return execute(console);
        } finally {
            thread.setContextClassLoader(original);
        }
    }
}
