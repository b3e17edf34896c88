package io.tricolour.support.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void makesMissingFoldersAndLeavesOnlyTheFile() {
        AtomicFile.write(folder.resolve("new/out.txt"), "text");
        assertThat(folder.resolve("new/out.txt")).hasContent("text");
        assertThat(folder.resolve("new").toFile().list()).containsExactly("out.txt");
    }

    @Test
    void aFailedWriteKeepsTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("out.txt"), "old");
        AtomicFile.Content failing = writer -> {
            writer.write("x".repeat(100_000));
            throw new IOException("disk full");
        };
        assertThatThrownBy(() -> AtomicFile.write(file, failing))
                .isInstanceOf(BadInputException.class)
                .hasMessage("cannot write " + file + ": disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.txt");
    }

    @Test
    void keepsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("out.txt"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void checksAheadWithoutWriting() throws IOException {
        AtomicFile.requireWritable(folder.resolve("out.txt"));
        assertThat(folder).isEmptyDirectory();
        assertThatThrownBy(() -> AtomicFile.requireWritable(folder)).hasMessageEndingWith("it is a folder");
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> AtomicFile.requireWritable(file.resolve("below")))
                .hasMessageEndingWith("is not a folder");
    }
}
