package io.tricolour.cli.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedFilesTest {
    @ParameterizedTest
    @CsvSource({
        "sc.json, dijkstra+no-barrier/hide-behind-black/sc",
        "tso.json, dijkstra-classic+no-fence/hide-by-copy/tso",
        "any-program.json, dijkstra-classic+no-barrier/any-program/sc",
        "20bbd34/sc.json, yuasa+get-no-barrier/revive/sc",
        "20bbd34/tso.json, steele+unfenced-retreat/hide-behind-black/tso",
        "20bbd34/arm.json, dijkstra+no-release/publication/arm",
        "20bbd34/arm-fence.json, dijkstra-classic+no-fence/hide-by-copy/arm",
        "20bbd34/weak-any-program.json, dijkstra+weak-overlooked/any-program/sc",
        "20bbd34/arm-hunt.json, baker+no-release/hunt/arm"
    })
    void aCounterexampleStillFails(String file, String id) throws IOException {
        Cli replay = Cli.run("replay", Released.file(file).toString(), "--json");

        assertThat(replay.exit()).as(replay.toString()).isOne();
        JsonNode result = replay.json().at("/results/0");
        assertThat(result.get("id").asText()).isEqualTo(id);
        assertThat(result.at("/violation/invariant")).isEqualTo(read(file).get("invariant"));
        assertThat(result.at("/violation/steps")).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"every-statement", "20bbd34/every-statement"})
    void aScenarioWithEveryStatementKeepsItsOutcomes(String name) throws IOException {
        Cli check = Cli.run("check", Released.file(name + ".gc").toString(), "--collector=baker", "--json");

        assertThat(check.exit()).as(check.toString()).isZero();
        assertThat(check.json().at("/results/0/outcomes")).containsExactlyInAnyOrderElementsOf(read(name + ".json"));
    }

    private static JsonNode read(String file) throws IOException {
        return new ObjectMapper().readTree(Released.file(file).toFile());
    }
}
