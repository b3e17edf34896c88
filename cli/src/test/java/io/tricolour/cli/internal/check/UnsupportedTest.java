package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say of weak references under a collector that has none. */
class UnsupportedTest {
    @Test
    void itsWeakScenariosAreListedApartAndTheOthersStillPass(@TempDir Path folder) {
        Cli cli = Cli.run("check", "newborn", "revive", "--collector=refcount", "--json", "--junit=" + folder);

        assertThat(cli.exit()).isZero();
        assertThat(cli.json().get("results").findValuesAsText("id")).containsExactly("refcount/newborn/sc");
        assertThat(cli.json().get("notSupported")).hasToString("[\"refcount/revive/sc\"]");
        assertThat(folder.resolve("TEST-tricolour-check.xml"))
                .content()
                .contains("tests=\"2\"", "skipped=\"1\"")
                .containsPattern("name=\"refcount/revive/sc\"[^>]*><skipped message=\"not supported");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check revive --collector refcount                            | 3 | not supported, as refcount has no weak references: revive
            check revive newborn --self-test --collector refcount        | 0 | not supported, as refcount has no weak references: revive
            check --any-program --weak --objects 1 --mutators 1 --locals 1 --collector refcount | 2 | refcount does not support weak references
            check revive --weak                                          | 2 | --weak goes with --any-program
            stress revive --collector dijkstra-classic                   | 2 | dijkstra-classic has no weak references
            run cache --collector refcount                               | 2 | needs weak references, which refcount does not support
            """)
    void nothingCallsItSafe(String command, int exit, String message) {
        Cli cli = Cli.run(command.split(" "));

        assertThat(cli.out() + cli.err()).containsOnlyOnce(message).doesNotContain("/revive/");
        assertThat(cli.exit()).isEqualTo(exit);
    }
}
