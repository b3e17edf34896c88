package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    @TempDir
    Path folder;

    @Test
    void reportsTheOutcomesOfBothDefaultCollectors() {
        Cli cli = Cli.run("check", "hand-over", "--json");

        assertThat(cli.exit()).isZero();
        assertThat(cli.json().findValuesAsText("collector")).containsExactly("dijkstra", "baker");
        for (JsonNode result : cli.json().get("results")) {
            assertThat(result.get("verdict").asText()).isEqualTo("safe");
            assertThat(result.get("fault").isNull()).isTrue();
            assertThat(result.get("states").asLong()).isPositive();
            assertThat(result.get("outcomes")).hasToString("[{\"taker.found\":0},{\"taker.found\":7}]");
        }
    }

    @Test
    void aBareCheckHasEveryFamilyUnderDijkstraAndBakerAndTheBarriersOfTheOthers() {
        assertThat(Cli.run("check", "--list").out().lines())
                .contains(
                        "dijkstra/race-insert-swap-field/sc",
                        "baker/two-conductors/sc",
                        "yuasa/delete-old-shift-up/sc",
                        "steele/insert-old-cas-global/sc",
                        "hybrid/racing-overwrite/sc")
                .doesNotContain("hybrid/race-insert-swap-field/sc");
        assertThat(Cli.run("check", "--list", "--collector", "hybrid").out().lines())
                .contains("hybrid/race-insert-swap-field/sc", "hybrid/block-edges/sc");
    }

    @Test
    void aBareCheckGoesThroughEveryModelUnlessOneIsNamed() {
        assertThat(Cli.run("check", "--list", "--collector", "baker").out().lines())
                .containsSubsequence(
                        "baker/newborn/sc", "baker/newborn/tso", "baker/varied-races/arm", "baker/newborn/arm")
                .doesNotHaveDuplicates();
        assertThat(Cli.run("check", "--list", "--collector", "baker", "--memory", "tso")
                        .out())
                .doesNotContain("/arm", "newborn/sc");
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra, no-barrier, hide-behind-black, violated",
        "steele, unfenced-retreat, hide-behind-black, safe violated",
        "dijkstra, no-release, publication, safe safe violated",
        "dijkstra, no-barrier, newborn, safe safe safe"
    })
    void aBareCheckStopsAtTheSimplestModelThatFails(String collector, String fault, String scenario, String verdicts) {
        String bare = "check --collector " + collector + " --fault " + fault;
        List<String> ids =
                Cli.run((bare + " --memory sc --list").split(" ")).out().lines().toList();
        int place = ids.indexOf(collector + "+" + fault + "/" + scenario + "/sc");

        Cli cli = Cli.run((bare + " --json --shard " + (place + 1) + "/" + ids.size()).split(" "));

        assertThat(cli.json().findValuesAsText("verdict")).containsExactly(verdicts.split(" "));
        assertThat(cli.exit()).isEqualTo(verdicts.endsWith("violated") ? 1 : 0);
    }

    @Test
    void theSelfTestOfANamedCollectorHasEveryFamilyUnderEveryModel() {
        assertThat(Cli.run("check", "--self-test", "--list").out().lines())
                .contains("hybrid/race-insert-swap-field/sc", "hybrid/hand-over/arm", "baker/two-conductors/tso")
                .doesNotContain("hybrid/race-insert-swap-field/arm");
        assertThat(Cli.run("check", "--self-test", "--list", "--collector", "hybrid")
                        .out()
                        .lines())
                .contains("hybrid/race-insert-swap-field/arm");
    }

    @Test
    @Tag("long")
    void aBareCheckPrintsALineForEachFamilyAndItsFirstFailures() {
        Cli cli = Cli.run("check", "--collector", "dijkstra", "--max-states", "1", "--shard", "1/3");

        assertThat(cli.exit()).isEqualTo(3);
        assertThat(cli.out())
                .containsPattern("(?m)^dijkstra/insertions/sc .* 10 inconclusive$")
                .containsPattern("(?m)^  dijkstra/insert-old-.*/sc  inconclusive: ")
                .contains("  and 5 more; name the family");
    }

    @Test
    void aFamilyThatIsNamedGetsALineForEachScenario() {
        Cli cli = Cli.run("check", "deletions", "delete-old-cas-field", "--collector", "none");

        assertThat(cli.out()).contains("none/delete-old-cas-field/sc", "20 checks: 20 safe.");
    }

    @Test
    void aFaultIsExitOneWithItsStory() {
        Cli cli = Cli.run("check", "hide-in-local", "--fault", "no-read-barrier", "--json");
        JsonNode violation = cli.json().at("/results/0/violation");

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(violation.get("invariant").asText()).isEqualTo("to-space-only");
        assertThat(violation.get("steps").findValuesAsText("text"))
                .anyMatch(text -> text.startsWith("p = b.0 (line 13)"));
        assertThat(violation.at("/offending/root").asText()).isEqualTo("taker.p");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hide-behind-black --fault store-then-shade                       | 1 | no-black-to-white
            hide-behind-black --fault store-then-shade --only no-lost-object | 0 | safe
            hide-by-copy --fault no-fence                                    | 0 | safe
            hide-by-copy --fault no-fence --memory tso                       | 1 | buffered store
            two-mutators --collector dijkstra-classic                        | 1 | no-lost-object
            newborn -o thread=false                                          | 0 | baker,thread=false/newborn/sc
            newborn --max-states 10                                          | 3 | inconclusive
            newborn --shard 3/3                                              | 3 | none ran
            newborn --self-test --collector dijkstra --memory sc             | 0 | 1 safe, 1 caught
            --self-test --fault no-wait --max-states 2                       | 3 | inconclusive
            --any-program --objects 1 --mutators 1 --locals 1 --operations 2 --cycles 1 | 0 | bounds: a heap sized for 1 object
            --any-program --objects 1 --mutators 1 --locals 1 --operations 1 --cycles 0 | 3 | proves nothing
            """)
    void exitsWithItsVerdict(String arguments, int exit, String output) {
        Cli cli = Cli.run(("check " + arguments).split(" "));

        assertThat(cli.out()).contains(output);
        assertThat(cli.exit()).isEqualTo(exit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            handover                                   | did you mean 'hand-over'?
            --collector bakr                           | did you mean 'baker'?
            --fault no-barier                          | did you mean 'no-barrier'?
            --collector baker --fault no-wait          | no-wait
            -o thred=false                             | did you mean 'thread'?
            -o pace=fast                               | whole number
            --only lost-object                         | did you mean 'no-lost-object'?
            --collector baker --only no-black-to-white | is not promised by baker
            --memory power                             | unknown memory model
            --max-states 0                             | at least 1
            --shard 3/2                                | there is no shard
            --objects 2                                | go with --any-program
            --any-program --objects 2                  | needs --objects, --mutators and --locals
            --cleared bounds.txt                       | goes with --any-program
            --any-program newborn                      | takes no scenario
            --any-program --objects 1 --mutators 1 --locals 1 --cycles -1 | cannot be negative
            --self-test --only one-copy                | does not go with
            newborn absent.gc                          | absent.gc
            """)
    void refusesBadUsageBeforeRunningAnything(String arguments, String cause) {
        Cli cli = Cli.run(("check " + arguments).split(" "));

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains(cause).hasLineCount(1);
    }

    @Test
    void aFieldPastTheObjectsEndIsTheScenariosMistake() throws IOException {
        Path file = scenario("thread t:\n  big = new 3\n  x = new 1\n  y = x.2\n");
        Cli cli = Cli.run("check", file.toString());

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains(file + ":4: y = x.2: field 2 is out of range");
    }

    @Test
    void aHeapThatCannotHoldTheScenarioIsExitFour() throws IOException {
        Path file = scenario("room 1\nthread t:\n  a = new 1\n  b = new 1\n  c = new 1\n");
        Cli cli = Cli.run("check", file.toString(), "--collector", "dijkstra");

        assertThat(cli.exit()).isEqualTo(4);
        assertThat(cli.out()).contains("c = new 1 (line 5): finds no room", "the heap has 48 bytes, and 48 bytes");
    }

    @Test
    void shardsListEachCheckOnce() {
        List<String> ids = new ArrayList<>();
        for (int shard = 1; shard <= 3; shard++) {
            ids.addAll(Cli.run("check", "--self-test", "--list", "--shard", shard + "/3")
                    .out()
                    .lines()
                    .toList());
        }

        assertThat(ids)
                .hasSizeGreaterThan(100)
                .containsExactlyInAnyOrderElementsOf(
                        Cli.run("check", "--self-test", "--list").out().lines().toList());
    }

    @Test
    void writesTheStoryIntoJUnitXml() {
        Cli.run("check", "newborn", "cas-on-moved", "--fault", "allocate-white", "--junit", folder.toString());

        assertThat(folder.resolve("TEST-tricolour-check.xml"))
                .content()
                .contains("tests=\"2\"", "failures=\"1\"", "parent: child = new 0 value 7");
    }

    @Test
    void aSavedCounterexampleNeedsNothingElse() throws IOException {
        Path file = scenario("thread parent:\n  child = new 0\n  park\n");
        Path saved = folder.resolve("lost.json");
        Cli found = Cli.run("check", file.toString(), "--fault", "allocate-white", "--save", saved.toString());
        Files.delete(file);

        Cli replayed = Cli.run("replay", saved.toString());

        assertThat(replayed.exit()).isEqualTo(1);
        assertThat(replayed.out()).contains("no-lost-object: parent.child refers to child");
        assertThat(found.out()).contains(replayed.out());
    }

    @Test
    void replaySearchesAgainWhenTheCollectorHasChanged() throws IOException {
        Path saved = folder.resolve("lost.json");
        Cli.run("check", "hide-behind-black", "--fault", "no-barrier", "--save", saved.toString());
        String original = Files.readString(saved);

        Files.writeString(saved, original.replace("\"no-barrier\"", "\"store-then-shade\""));
        Cli stillWrong = Cli.run("replay", saved.toString());
        assertThat(stillWrong.exit()).isOne();

        Files.writeString(saved, original.replaceFirst("\"0 begin \\d+\"", "\"0 read 1\""));
        Cli unfit = Cli.run("replay", saved.toString());
        assertThat(unfit.exit()).isOne();
        assertThat(unfit.out())
                .containsSubsequence("no longer applies.\nAt move", "It still fails", "no-black-to-white: ");

        Files.writeString(
                saved, original.replace("\"no-barrier\"", "null").replaceFirst("\"cycles\": \\d", "\"cycles\": 1"));
        Cli mended = Cli.run("replay", saved.toString());
        assertThat(mended.exit()).isZero();
        assertThat(mended.out()).containsSubsequence("The collector has changed", "Safe in", "2 cycles");
        assertThat(Cli.run("replay", saved.toString(), "--max-states", "10").exit())
                .isEqualTo(3);
    }

    @Test
    void saveNeverReplacesAScenarioAndWritesNothingWhenAllIsSafe() throws IOException {
        Path file = scenario("thread t:\n  x = new 0\n");
        Path saved = folder.resolve("none.json");

        assertThat(Cli.run("check", file.toString(), "--fault", "allocate-white", "--save", file.toString())
                        .exit())
                .isEqualTo(2);
        assertThat(Cli.run("check", file.toString(), "--save", saved.toString()).exit())
                .isZero();
        assertThat(saved).doesNotExist();
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("mine.gc"), text);
    }
}
