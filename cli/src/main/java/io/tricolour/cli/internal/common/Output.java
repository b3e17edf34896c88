package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import io.tricolour.support.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The type of every option that names a file to write. {@link Subcommand} checks them all before the work, and reports
 * a write that failed after it, so that one bad output costs neither the others nor the verdict.
 */
public final class Output {
    private final Path path;
    private volatile @Nullable String failure;

    public Output(Path path) {
        this.path = path;
    }

    public Path path() {
        return path;
    }

    /** Returns whether it was written. */
    public boolean write(String text) {
        return attempt(file -> AtomicFile.write(file, text));
    }

    /** The same for a writer of another kind, which fails as {@link AtomicFile} does. */
    public boolean attempt(Consumer<Path> writer) {
        try {
            writer.accept(path);
            return true;
        } catch (BadInputException failed) {
            failure = failed.getMessage();
            return false;
        }
    }

    Stream<String> failure() {
        return Stream.ofNullable(failure);
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
