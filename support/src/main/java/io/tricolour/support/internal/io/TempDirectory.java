package io.tricolour.support.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A scratch folder that is deleted with all it holds when it is closed or the JVM ends. */
public final class TempDirectory implements AutoCloseable {
    private final Path path;

    private TempDirectory(Path path) {
        this.path = path;
    }

    public static TempDirectory create() {
        try {
            return new TempDirectory(Shutdown.createTemporary(() -> Files.createTempDirectory("tricolour-")));
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "cannot make a folder in " + System.getProperty("java.io.tmpdir") + ": "
                            + FileErrors.reason(failure),
                    failure);
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        Shutdown.delete(path);
    }
}
