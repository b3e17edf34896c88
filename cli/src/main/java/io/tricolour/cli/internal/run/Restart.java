package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Failure;
import io.tricolour.measure.internal.jvm.Fork;
import io.tricolour.measure.internal.jvm.JvmFlags;
import io.tricolour.support.internal.io.Shutdown;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Hands a command that measures to a JVM with our flags, if this one lacks them, as it does under {@code java -jar}. */
public final class Restart {
    private static final Set<String> COMMANDS = Set.of("run", "compare");
    private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

    /** A child inherits no open file but the first three. */
    private static final Pattern OPEN_FILE = Pattern.compile("(?<=^|=)/(?:dev|proc/self)/fd/([3-9]|\\d\\d+)$");

    private Restart() {}

    /** The command's exit code, or nothing if it is to run here. The command's name comes first. */
    public static OptionalInt ifNeeded(Class<?> main, String[] arguments, Console console) {
        Fork.holdOnToParent();
        if (JvmFlags.areSet() || arguments.length == 0 || !COMMANDS.contains(arguments[0]) || Fork.wouldLoseATool()) {
            return OptionalInt.empty();
        }
        String ours = "/proc/" + ProcessHandle.current().pid() + "/fd/$1";
        List<String> passed = Stream.of(arguments)
                .map(word -> OPEN_FILE.matcher(word).replaceFirst(ours))
                .toList();
        Fork fork;
        try {
            fork = new Fork(main, passed, new ProcessBuilder().inheritIO());
        } catch (IOException | UncheckedIOException noFork) {
            // The run warns that it lacks the flags.
            return OptionalInt.empty();
        }
        try (var unused = Shutdown.onInterrupt(fork::interrupt)) {
            int exit = fork.process().onExit().join().exitValue();
            if (SIGNALLED.contains(exit) || (fork.hasStarted() && exit < ExitCode.values().length)) {
                return OptionalInt.of(exit);
            }
            console.setJson(passed.contains("--json"));
            console.report(new Failure(
                    ExitCode.INCONCLUSIVE,
                    "the JVM for measuring " + (fork.hasStarted() ? "ended with status " + exit : "did not start")));
            return OptionalInt.of(ExitCode.INCONCLUSIVE.code());
        }
    }
}
