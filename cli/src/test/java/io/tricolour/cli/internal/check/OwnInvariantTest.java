package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.Cli;
import io.tricolour.concurrent.internal.barriers.Yuasa;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.HeapView;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.OwnInvariant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class OwnInvariantTest {
    /** A safe collector with one invariant that holds, and one that does not. */
    public static final class Rash extends Yuasa {
        @Override
        public String name() {
            return "rash";
        }

        @Override
        public List<OwnInvariant> ownInvariants() {
            return List.of(
                    new OwnInvariant(
                            "locals-are-reachable",
                            "holds",
                            heap -> heap.forEachLocal((holder, address, word, target) ->
                                    heap.require(heap.isReachable(target), "{object} is not", target))),
                    new OwnInvariant("never-white", "does not hold", Rash::neverWhite));
        }

        private static void neverWhite(HeapView heap) {
            Inspector inspector = heap.inspector();
            if (inspector.isMarking()) {
                heap.forEachObject(
                        object -> heap.require(inspector.colour(object) != Colour.WHITE, "{object} is white", object));
            }
        }
    }

    @TempDir
    Path folder;

    @BeforeEach
    void declare() throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(CollectorType.class.getName()), Rash.class.getName());
    }

    @Test
    void itIsListed() {
        assertThat(run("list invariants").out())
                .containsPattern("never-white +rash +does not hold")
                .containsPattern("no-work-while-idle +dijkstra");
    }

    @Test
    void onlyChoosesAmongThem() {
        Cli holds = run("check hide-behind-black --collector=rash --only=locals-are-reachable");
        Cli mistyped = run("check hide-behind-black --collector=rash --only=never-whit");

        assertThat(holds.exit()).as(holds.out()).isZero();
        assertThat(holds.err()).doesNotContain("never applied");
        assertThat(mistyped.exit()).isEqualTo(2);
        assertThat(mistyped.err()).contains("unknown invariant 'never-whit'; did you mean 'never-white'?");
    }

    @Test
    void aCounterexampleReplays() {
        String file = folder.resolve("saved.json").toString();
        Cli found = Cli.run(
                "check", "hide-behind-black", "--collector=rash", "--only=never-white", "--save=" + file, plugin());
        Cli replayed = Cli.run("replay", file, plugin());

        for (Cli each : List.of(found, replayed)) {
            assertThat(each.exit()).as(each.err()).isEqualTo(1);
            assertThat(each.out()).containsPattern("never-white: \\w+ is white\\.");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hunt --rounds=20", "run gcbench -p depth=10 --heap=1m --verify --warmup=0 --repeat=1"})
    void theOtherCheckersHoldTheCollectorToIt(String command) {
        Cli cli = run(command + " --collector=rash");

        assertThat(cli.exit()).as(cli.toString()).isEqualTo(1);
        assertThat(cli.out()).containsPattern("never-white: \\S+ is white");
    }

    private Cli run(String command) {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.add(plugin());
        return Cli.run(words.toArray(String[]::new));
    }

    private String plugin() {
        return "--plugin=" + folder;
    }
}
