package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;

class MainTest {
    private static final List<String> NAMES = Main.COMMANDS.stream()
            .map(command -> command.getAnnotation(Command.class).name())
            .toList();

    @Test
    void everyCommandHasHelpWithExamplesAndTheCommonOptions() {
        assertThat(Cli.run("--help").out()).contains(NAMES).contains("Exit codes:", "Examples:");
        for (String name : NAMES) {
            Cli help = Cli.run(name, "--help");
            assertThat(help.exit()).isZero();
            assertThat(help.out()).contains("Examples:", "--json", "--plugin").doesNotContain("\033");
            assertThat(Cli.run("help", name)).isEqualTo(help);
        }
    }

    @Test
    void noCommandIsBadUsage() {
        Cli bare = Cli.run();
        assertThat(bare.exit()).isEqualTo(2);
        assertThat(bare.out()).isEmpty();
        assertThat(bare.err()).startsWith("Usage: tricolour");
    }

    @Test
    void printsItsVersion() {
        assertThat(Cli.run("--version").out()).startsWith("tricolour ");
        assertThat(Cli.run("--version", "--json").json().has("version")).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lsit                     | unknown command 'lsit'; did you mean 'list'?
            lsit --help              | unknown command 'lsit'; did you mean 'list'?
            list --plugn=a.jar       | unknown option '--plugn'; did you mean '--plugin'?
            list colectors           | unknown kind 'colectors'; did you mean 'collectors'?
            list faults more         | unexpected argument 'more'
            list --plugin absent.jar | absent.jar: no such file
            list --plugin pom.xml    | pom.xml: cannot be read as a jar
            run --heap 64q           | '64q' is not a size
            run --mutators two       | 'two' is not a whole number
            run --seed 1e99          | '1e99' is not a whole number
            run -p window            | KEY=VALUE
            check --memory tso --memory sc | --memory is given twice
            hunt --seed=1 --seed=2   | --seed is given twice
            check -o pace=1 --option pace=2 | -o pace is given twice
            run -p depth=1 -p depth=2 | -p depth is given twice
            run --collector baker --collector none | takes one name here
            orderings --collector baker,none | takes one name here
            run @pom.xml             | @pom.xml: no such file
            """)
    void badUsageIsOneLineAndExit2(String arguments, String message) {
        Cli text = Cli.run(arguments.split(" ", -1));
        assertThat(text.exit()).isEqualTo(2);
        assertThat(text.out()).isEmpty();
        assertThat(text.err()).startsWith("tricolour: ").contains(message).hasLineCount(1);

        JsonNode error = Cli.run((arguments + " --json").split(" ", -1)).json().get("error");
        assertThat(error.get("exit").asInt()).isEqualTo(2);
        assertThat(error.get("message").asText()).contains(message);
    }

    @Test
    void commonOptionsMayComeBeforeTheCommand() {
        assertThat(Cli.run("--json", "list", "faults")).isEqualTo(Cli.run("list", "faults", "--json"));
        assertThat(Cli.run("--plugin", "absent.jar", "list").err()).contains("absent.jar: no such file");
    }

    @Test
    void listsNamesSummariesAndOptions() {
        assertThat(Cli.run("list", "workloads").out()).contains("ring-buffer", "-p window=200000");
        assertThat(Cli.run("list").out()).contains("collectors:", "faults:", "workloads:", "scenarios:");
        JsonNode faults = Cli.run("list", "faults", "--json").json();
        assertThat(faults.get("schema").asInt()).isOne();
        assertThat(faults.get("items"))
                .hasSizeGreaterThanOrEqualTo(20)
                .allSatisfy(
                        fault -> assertThat(fault.fieldNames()).toIterable().contains("name", "summary", "collector"));
    }

    @Test
    void completionKnowsCommandsOptionsAndKinds() {
        assertThat(Cli.run("completion").out()).contains(NAMES).contains("complete -F", "--collector", "workloads");
    }
}
