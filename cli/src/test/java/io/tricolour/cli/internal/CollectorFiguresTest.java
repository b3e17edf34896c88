package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the runtime and the collectors put into the figures of {@code run}, in counts that no host can change. */
class CollectorFiguresTest {
    private static JsonNode run(String arguments) {
        Cli run = Cli.run(("run " + arguments + " --warmup 0 --json").split(" ", -1));
        assertThat(run.exit()).as(run.err()).isZero();
        return run.json();
    }

    @Test
    void aFlipThatTakesRootsIsChargedNoMarking() {
        JsonNode flips = run("gcbench -p depth=14 --collector yuasa").at("/pausesByKind/flip");

        assertThat(flips.get("count").asInt()).isPositive();
        assertThat(flips.get("maxWork").asLong()).isBetween(1L, 1000L);
    }

    @Test
    @Tag("long")
    void theLargestObjectOfAScenarioIsRefusedForNoOptionThatWasNotSet(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("big.gc"), "thread one:\n  a = new 65536 data 65536\n");
        Scenario scenario = ScenarioParser.parse("big", "big.gc", Files.readString(file));

        for (CollectorType collector : CollectorType.all()) {
            if (!collector.name().equals("dijkstra-classic")) {
                assertThatNoException()
                        .as(collector.name())
                        .isThrownBy(() -> Machine.plan(scenario.heapSpec(collector, Map.of())));
            }
        }
        Cli check = Cli.run("check", file.toString(), "--collector", "dijkstra", "--max-states", "5");
        assertThat(check.exit()).as(check.err()).isEqualTo(3);
    }

    @Test
    void theClaimQueueDissolvesAfterEachCollection() {
        long mutators = 4;
        JsonNode json = run(
                "cache -p keys=7 -p held=10 -p lookups=15000 -p size=9000 --collector cheney --mutators " + mutators);

        // Each may find no room and claim once for a collection, and each claim may hold up all the others once.
        assertThat(json.at("/pausesByKind/stall/count").asLong())
                .isLessThanOrEqualTo(
                        mutators * mutators * json.get("collections").asLong());
        assertThat(json.get("collections").asLong()).isPositive();
    }
}
