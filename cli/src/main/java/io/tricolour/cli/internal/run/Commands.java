package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Translates between the command line and results. */
final class Commands {
    private Commands() {}

    /** The command as it was typed. */
    static List<String> line(@Nullable CommandSpec spec) {
        List<String> words = new ArrayList<>(List.of("tricolour"));
        words.addAll(Objects.requireNonNull(spec)
                .root()
                .commandLine()
                .getParseResult()
                .originalArgs());
        return words;
    }

    static ExitCode exitCode(RunResult run) {
        RunResult.Problem error = run.outcome().error();
        int code = error == null ? run.outcome().verdict().exitCode() : error.exit();
        for (ExitCode exit : ExitCode.values()) {
            if (exit.code() == code) {
                return exit;
            }
        }
        throw new IllegalArgumentException("no exit code " + code);
    }
}
