package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.support.internal.results.NoVerdictException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user is told of an exception: one message and an exit code. */
public record Failure(ExitCode exit, String message) {
    /** The environment variable that brings stack traces back. */
    public static final String DEBUG = "TRICOLOUR_DEBUG";

    private static final int DEEPEST_CAUSE = 16;
    private static final String CORE_CHECKS = "io\\.tricolour\\.core\\.internal\\.(machine|runtime)\\..*";

    /** Looks through wrappers, such as those of executors. Whatever is not understood is inconclusive. */
    public static Failure of(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            String message = String.valueOf(cause.getLocalizedMessage());
            if (cause instanceof ParameterException usage && !(usage.getCause() instanceof BadInputException)) {
                return new Failure(ExitCode.BAD_INPUT, describe(usage));
            } else if (cause instanceof BadInputException || cause instanceof InvalidPathException) {
                return new Failure(ExitCode.BAD_INPUT, message);
            } else if (cause instanceof ViolationException) {
                return new Failure(ExitCode.VIOLATION, message);
            } else if (cause instanceof HeapExhaustedException) {
                return new Failure(ExitCode.HEAP_EXHAUSTED, message);
            } else if (cause instanceof UncheckedIOException || cause instanceof NoVerdictException) {
                return new Failure(ExitCode.INCONCLUSIVE, message);
            } else if (cause instanceof OutOfMemoryError) {
                return new Failure(
                        ExitCode.INCONCLUSIVE,
                        "the JVM ran out of memory (" + message + "); give it more with -Xmx, which the launcher"
                                + " takes from TRICOLOUR_JAVA_OPTS");
            }
        }
        // Misuse of the API is thrown in the core, but the line to look at is the caller's.
        String place = Arrays.stream(thrown.getStackTrace())
                .filter(frame ->
                        frame.getModuleName() == null && !frame.getClassName().matches(CORE_CHECKS))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return new Failure(
                ExitCode.INCONCLUSIVE, "failed with " + thrown + place + "; " + DEBUG + "=1 shows the stack trace");
    }

    private static String describe(ParameterException usage) {
        CommandSpec command = usage.getCommandLine().getCommandSpec();
        String help = "see '" + command.qualifiedName() + " --help'";
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String argument = unmatched.getUnmatched().get(0);
            if (argument.startsWith("-")) {
                List<String> known = command.options().stream()
                        .filter(option -> !option.hidden())
                        .map(option -> option.longestName())
                        .toList();
                return Spelling.unknown("option", argument.replaceFirst("=.*", ""), known);
            }
            return command.subcommands().isEmpty()
                    ? "unexpected argument '" + argument + "'; " + help
                    : Spelling.unknown(
                            "command", argument, command.subcommands().keySet());
        }
        String message = String.valueOf(usage.getMessage())
                .replaceFirst("^Error: ", "")
                .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large")
                .replaceFirst("is not a double$", "is not a number");
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; " + help;
    }
}
