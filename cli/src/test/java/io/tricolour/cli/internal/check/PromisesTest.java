package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.none.NoneType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class PromisesTest {
    private static final String REASON =
            "boastful promises no-black-to-white, which never applied: Inspector.isMarking was never true";

    /** It never marks, and promises an invariant of marking. */
    public static final class Boastful implements CollectorType {
        @Override
        public String name() {
            return "boastful";
        }

        @Override
        public String summary() {
            return "for tests";
        }

        @Override
        public List<Option> options() {
            return new NoneType().options();
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            return new NoneType().sizeForCheck(demand);
        }

        @Override
        public Collector create(Environment environment) {
            Collector none = new NoneType().create(environment);
            return (Collector) Proxy.newProxyInstance(
                    Collector.class.getClassLoader(),
                    new Class<?>[] {Collector.class},
                    (proxy, method, arguments) -> method.getName().equals("promises")
                            ? EnumSet.of(Invariant.NO_BLACK_TO_WHITE, Invariant.NO_DEADLOCK)
                            : method.invoke(none, arguments));
        }
    }

    @TempDir
    Path folder;

    private String plugin;

    @BeforeEach
    void declare() throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(CollectorType.class.getName()), Boastful.class.getName());
        plugin = "--plugin=" + folder;
    }

    @Test
    @Tag("long")
    void inABareCheckAnEmptyOneIsInconclusive() throws IOException {
        Path junit = folder.resolve("junit");

        Cli cli = Cli.run("check", plugin, "--collector=boastful", "--memory=sc", "--json", "--junit=" + junit);

        assertThat(cli.exit()).as(cli.err()).isEqualTo(3);
        JsonNode json = cli.json();
        assertThat(json.get("results").findValuesAsText("verdict")).containsOnly("safe");
        assertThat(json.get("emptyPromises")).hasSize(1);
        assertThat(json.at("/emptyPromises/0/invariant").asText()).isEqualTo("no-black-to-white");
        try (var files = Files.list(junit)) {
            assertThat(files.findFirst().orElseThrow()).content().contains("errors=\"1\"", REASON);
        }
    }

    @Test
    void forNamedScenariosItIsAWarning() {
        Cli cli = Cli.run("check", "newborn", plugin, "--collector=boastful");

        assertThat(cli.exit()).isZero();
        assertThat(cli.err()).contains(REASON);
    }

    @Test
    void aBareCheckTakesThePluginFirstWithEndlessAndSmallPrograms() {
        assertThat(Cli.run("check", plugin, "--list").out())
                .startsWith("boastful/")
                .contains("boastful/keeps-writing/sc/cycle-ends", "dijkstra/newborn/sc", "dijkstra/any-program/sc");
    }
}
