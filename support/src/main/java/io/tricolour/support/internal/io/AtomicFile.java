package io.tricolour.support.internal.io;

import io.tricolour.core.BadInputException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all: it is written beside its place and then renamed. Missing folders are made.
 * Every failure is a {@link BadInputException} that names the file.
 */
public final class AtomicFile implements AutoCloseable {
    private final Path name;
    private final Path target;
    private final @Nullable Path draft;
    private final OutputStream stream;

    /** Writes a file's text. */
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    private AtomicFile(Path name, Path target, @Nullable Path draft) throws IOException {
        this.name = name;
        this.target = target;
        this.draft = draft;
        this.stream = new BufferedOutputStream(draft == null ? openStream(target) : Files.newOutputStream(draft));
    }

    /** Writes UTF-8. */
    public static void write(Path file, String text) {
        write(file, writer -> writer.write(text));
    }

    /** Writes UTF-8. */
    public static void write(Path file, Content content) {
        try (AtomicFile atomic = open(file)) {
            Writer writer = new OutputStreamWriter(atomic.stream, StandardCharsets.UTF_8);
            content.writeTo(writer);
            writer.flush();
            atomic.commit();
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** Fails now, and not after a long run, if the file cannot be written. */
    public static void requireWritable(Path file) {
        if (!Places.isStream(file)) {
            open(file).close();
        }
    }

    /** Starts a file, which closing throws away unless {@link #commit} came first. */
    public static AtomicFile open(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException("cannot write " + file + ": it is a folder");
        }
        try {
            if (Places.isStream(file)) {
                return new AtomicFile(file, file, null);
            }
            // Through a symbolic link, not over it.
            Path target = Places.real(file);
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new BadInputException("cannot write " + file + ": permission denied");
            }
            createFolder(file, target.resolveSibling(""));
            String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
            Path draft = target.resolveSibling(".tricolour-" + suffix + ".tmp");
            return new AtomicFile(file, target, Shutdown.createTemporary(() -> Files.createFile(draft)));
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** Buffered. */
    public OutputStream stream() {
        return stream;
    }

    /** Puts what was written in the file's place. */
    public void commit() {
        try {
            stream.close();
            if (draft != null) {
                PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
                if (old != null && Files.exists(target)) {
                    Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw cannotWrite(name, failure);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException ignored) {
            // What was not committed is thrown away.
        }
        if (draft != null) {
            Shutdown.delete(draft);
        }
    }

    /** Opened anew, a redirected standard stream would have a position of its own, and be written over. */
    private static OutputStream openStream(Path file) throws IOException {
        int descriptor = Places.descriptor(file);
        return descriptor == 1 || descriptor == 2
                ? CloseShieldOutputStream.wrap(
                        new FileOutputStream(descriptor == 1 ? FileDescriptor.out : FileDescriptor.err))
                : Files.newOutputStream(file, StandardOpenOption.APPEND);
    }

    private static void createFolder(Path file, Path folder) throws IOException {
        if (Files.isRegularFile(folder)) {
            throw new BadInputException("cannot write " + file + ": " + folder + " is not a folder");
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    private static BadInputException cannotWrite(Path file, IOException failure) {
        return new BadInputException("cannot write " + file + ": " + FileErrors.reason(failure));
    }
}
