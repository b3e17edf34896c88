package io.tricolour.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tricolour.cli.internal.check.CheckCommand;
import io.tricolour.cli.internal.check.ReplayCommand;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Failure;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.common.Terminal;
import io.tricolour.cli.internal.experiment.ExperimentCommand;
import io.tricolour.cli.internal.hunt.HuntCommand;
import io.tricolour.cli.internal.list.ListCommand;
import io.tricolour.cli.internal.orderings.OrderingsCommand;
import io.tricolour.cli.internal.run.CompareCommand;
import io.tricolour.cli.internal.run.Restart;
import io.tricolour.cli.internal.run.RunCommand;
import io.tricolour.cli.internal.stress.StressCommand;
import io.tricolour.core.BadInputException;
import io.tricolour.measure.internal.HeapSize;
import io.tricolour.support.internal.io.Shutdown;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The {@code tricolour} command. */
@Command(
        name = "tricolour",
        description = "A testbed for concurrent garbage collectors: the code that is checked is the code that runs.",
        synopsisSubcommandLabel = "COMMAND [OPTIONS]",
        descriptionHeading = "%n",
        optionListHeading = "%nOptions:%n",
        commandListHeading = "%nCommands:%n",
        exitCodeListHeading = "%nExit codes:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  tricolour run gcbench --collector baker --heap 64m",
            "  tricolour compare splay --collectors dijkstra,baker,cheney",
            "  tricolour check --collector dijkstra --fault no-barrier",
            "  tricolour list collectors",
            "  tricolour run --help"
        })
public final class Main {
    /** In the order of the help. */
    static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            RunCommand.class,
            CompareCommand.class,
            CheckCommand.class,
            HuntCommand.class,
            ReplayCommand.class,
            OrderingsCommand.class,
            ExperimentCommand.class,
            StressCommand.class,
            ListCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Prints this help. Each command has its own.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Prints the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // Closure converters need reflection on Groovy, which costs start-up time.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.(?!Duration).*");
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), false, UTF_8);
        // Whatever a plugin or a library prints must not end up among the results.
        System.setOut(System.err);
        Console console = new Console(out, err, Terminal.detect());
        IntSupplier command = () -> Restart.ifNeeded(Main.class, commandFirst(arguments), console)
                .orElseGet(() -> run(console, err, arguments));
        Shutdown.exitWith(command, cause -> {
            console.report(new Failure(ExitCode.INCONCLUSIVE, cause));
            Runtime.getRuntime().halt(ExitCode.INCONCLUSIVE.code());
        });
    }

    /** Runs a command in this JVM and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, Terminal terminal, String... arguments) {
        return run(new Console(out, err, terminal), err, arguments);
    }

    private static int run(Console console, PrintWriter err, String[] arguments) {
        console.setJson(Arrays.asList(arguments).contains("--json"));
        try {
            ExitCode exit = dispatch(console, commandFirst(helpAsOption(arguments)));
            console.failure().ifPresent(message -> console.note("tricolour: " + message));
            return (exit == ExitCode.OK && console.failure().isPresent() ? ExitCode.INCONCLUSIVE : exit).code();
        } catch (Throwable thrown) {
            Failure failure = Failure.of(thrown);
            if (!Shutdown.hasBegun()) {
                console.report(failure);
            }
            if (!System.getenv().getOrDefault(Failure.DEBUG, "").isEmpty()) {
                thrown.printStackTrace(err);
                err.flush();
            }
            return failure.exit().code();
        }
    }

    private static ExitCode dispatch(Console console, String[] arguments) throws Exception {
        ParseResult parsed = commandLine(commandsNeededBy(arguments)).parseArgs(arguments);
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        boolean wantsHelp = parsed.isUsageHelpRequested() || last.isUsageHelpRequested();
        if (!wantsHelp && last.commandSpec().userObject() instanceof Subcommand command) {
            command.removeStaleResults();
        }
        for (ParseResult each : List.of(last, parsed)) {
            if (!each.errors().isEmpty()) {
                throw each.errors().get(0);
            }
        }
        // Asking for help makes picocli overlook a mistyped command.
        if (!parsed.unmatched().isEmpty() && !parsed.unmatched().equals(List.of("--json"))) {
            throw new CommandLine.UnmatchedArgumentException(
                    parsed.commandSpec().commandLine(), parsed.unmatched());
        }
        if (parsed.isVersionHelpRequested()) {
            String version =
                    Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
            console.println("tricolour " + version + " (Java " + Runtime.version() + ")");
            console.print(Json.document().put("version", version));
            return ExitCode.OK;
        }
        if (!wantsHelp && last.commandSpec().userObject() instanceof Subcommand command) {
            return command.executeInFrame(console);
        }
        String usage = last.commandSpec()
                .commandLine()
                .getUsageMessage(Ansi.OFF)
                .replace(System.lineSeparator(), "\n")
                .stripTrailing();
        if (!wantsHelp) {
            console.note(usage);
            throw new BadInputException("no command was given");
        }
        console.println(usage);
        console.print(Json.document().put("help", usage));
        return ExitCode.OK;
    }

    /** Takes {@code help run} for {@code run --help}. */
    private static String[] helpAsOption(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("help")) {
            return arguments;
        }
        String[] rewritten = Arrays.copyOfRange(arguments, 1, arguments.length + 1);
        rewritten[rewritten.length - 1] = "--help";
        return rewritten;
    }

    /** Moves the options that all commands share behind the command's name, where picocli wants them. */
    private static String[] commandFirst(String[] arguments) {
        int name = 0;
        while (name < arguments.length
                && (arguments[name].equals("--json") || arguments[name].startsWith("--plugin"))) {
            name += arguments[name].equals("--plugin") ? 2 : 1;
        }
        String[] reordered = arguments.clone();
        if (name < arguments.length) {
            Collections.rotate(Arrays.asList(reordered).subList(0, name + 1), 1);
        }
        return reordered;
    }

    /** Building a command's model takes reflection, so only the one that is named gets built. */
    private static List<Class<? extends Subcommand>> commandsNeededBy(String[] arguments) {
        for (Class<? extends Subcommand> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    static CommandLine commandLine(List<Class<? extends Subcommand>> commands) {
        CommandLine root = new CommandLine(new Main());
        commands.forEach(root::addSubcommand);
        Map<String, String> exitCodes = new LinkedHashMap<>();
        for (ExitCode exit : ExitCode.values()) {
            exitCodes.put(Integer.toString(exit.code()), exit.meaning());
        }
        root.getCommandSpec().usageMessage().exitCodeList(exitCodes);
        // A wrong argument must not hide the --junit after it.
        root.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().parser().collectErrors(true));
        return root.setExpandAtFiles(false)
                .registerConverter(Output.class, name -> new Output(Path.of(name)))
                .registerConverter(HeapSize.class, Main::heapSize)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28);
    }

    private static HeapSize heapSize(String text) {
        try {
            return HeapSize.parse(text);
        } catch (BadInputException notASize) {
            throw new CommandLine.TypeConversionException(notASize.getMessage());
        }
    }
}
