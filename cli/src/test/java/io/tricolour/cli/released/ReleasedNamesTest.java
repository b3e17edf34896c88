package io.tricolour.cli.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedNamesTest {
    /** Each paragraph is a command, its exit code, and the paths of the keys that it printed. */
    static Stream<Arguments> commands() throws IOException {
        return Stream.of(Files.readString(Released.file("json-keys.txt")).split("\n\n", -1))
                .map(paragraph -> paragraph.split("\n", 3))
                .map(parts -> Arguments.of(parts[0], parts[1], Released.words(parts[2])));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void aCommandKeepsItsExitCodeAndJsonKeys(String command, String exit, List<String> keys) {
        Cli run = Cli.run(Released.words(command + " --json").stream()
                .map(word -> word.endsWith(".json") ? Released.file(word).toString() : word)
                .toArray(String[]::new));

        assertThat("exit " + run.exit()).as(run.err()).isEqualTo(exit);
        Set<String> printed = new TreeSet<>();
        addKeys(run.json(), "", printed);
        assertThat(printed).containsAll(keys);
    }

    /** Each line is a command and its options. */
    @Test
    void commandsKeepTheirOptions() throws IOException {
        for (String line : Released.lines("options.txt")) {
            List<String> words = Released.words(line);
            String help = Cli.run(words.get(0), "--help").out();
            for (String option : words.subList(1, words.size())) {
                assertThat(help).as(words.get(0)).containsPattern("(?m)^ {2,6}(-[-\\w]+, )*" + option + "(?![-\\w])");
            }
        }
    }

    /** Each line is a kind, a name and its options. */
    @Test
    void whatWasListedKeepsItsNameAndOptions() throws IOException {
        Set<String> listed = new TreeSet<>();
        for (JsonNode item : Cli.run("list", "--json").json().get("items")) {
            String name = item.get("kind").asText() + " " + item.get("name").asText();
            listed.add(name);
            item.get("options")
                    .forEach(
                            option -> listed.add(name + " " + option.get("name").asText()));
        }
        for (String line : Released.lines("names.txt")) {
            List<String> words = Released.words(line);
            String name = words.get(0) + " " + words.get(1);
            assertThat(listed).contains(name);
            words.stream().skip(2).forEach(option -> assertThat(listed).contains(name + " " + option));
        }
    }

    private static void addKeys(JsonNode node, String path, Set<String> keys) {
        keys.add(path);
        if (node.isArray()) {
            node.forEach(element -> addKeys(element, path + "[]", keys));
        }
        String prefix = path.isEmpty() ? "" : path + ".";
        node.properties().forEach(field -> addKeys(field.getValue(), prefix + field.getKey(), keys));
    }
}
