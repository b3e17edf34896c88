package io.tricolour.cli.internal;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a script that completes commands and options in bash and zsh.",
        footer = "  source <(tricolour completion)")
final class CompletionCommand extends Subcommand {
    @Override
    protected ExitCode execute(Console console) {
        String script = AutoComplete.bash("tricolour", Main.commandLine(Main.COMMANDS));
        console.println(script);
        console.print(Json.document().put("script", script));
        return ExitCode.OK;
    }
}
