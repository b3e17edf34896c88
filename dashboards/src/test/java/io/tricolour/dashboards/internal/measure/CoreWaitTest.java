package io.tricolour.dashboards.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreWaitTest {
    private final CoreWait wait = new CoreWait();

    @TempDir
    Path folder;

    private Path thread(String name, String statistics) throws IOException {
        Path thread = Files.createDirectories(folder.resolve(name));
        Files.writeString(thread.resolve("schedstat"), statistics + "\n");
        return thread;
    }

    @Test
    void itIsTheGrowthOfTheWatchedThreadsWaitWhoeverReadsIt() throws IOException {
        Path self = Files.createSymbolicLink(folder.resolve("self"), thread("mutator", "900 1000 1"));
        wait.watch(self);
        Files.delete(self);
        Files.createSymbolicLink(self, thread("main", "5 5 5"));

        wait.begin();
        assertThat(wait.micros()).isNull();
        thread("mutator", "9000000 4081000 3");
        wait.end();

        assertThat(wait.micros()).isEqualTo(4080);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 0 0", "", "1 2", "1 many 3"})
    void aKernelThatDoesNotCountGivesNoFigureRatherThanZero(String statistics) throws IOException {
        assertNoFigureFor(thread("mutator", statistics));
    }

    @Test
    void neitherDoesASystemWithoutTheFile() {
        assertNoFigureFor(folder);
        assertNoFigureFor(folder.resolve("missing"));
    }

    private void assertNoFigureFor(Path thread) {
        wait.watch(thread);
        wait.begin();
        wait.end();

        assertThat(wait.micros()).isNull();
    }
}
