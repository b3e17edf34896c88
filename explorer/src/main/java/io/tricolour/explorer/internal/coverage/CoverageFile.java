package io.tricolour.explorer.internal.coverage;

import io.tricolour.core.BadInputException;
import io.tricolour.support.internal.io.AtomicFile;
import io.tricolour.support.internal.io.FileErrors;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jacoco.core.data.ExecutionDataReader;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.ExecutionDataWriter;
import org.jacoco.core.data.SessionInfo;

/**
 * What earlier commands ran, in JaCoCo's {@code .exec} format with a session for each collector. A class is known by
 * the checksum of its bytes, so what was recorded before an edit does not count after it.
 */
final class CoverageFile {
    private final Map<String, ExecutionDataStore> collectors = new TreeMap<>();
    private String session = "";

    /** Adds what the file holds, if it exists. */
    void read(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            ExecutionDataReader reader = new ExecutionDataReader(in);
            reader.setSessionInfoVisitor(info -> session = info.getId());
            reader.setExecutionDataVisitor(data -> of(session).put(data));
            reader.read();
        } catch (IOException | IllegalStateException | NegativeArraySizeException broken) {
            throw new BadInputException(file + ": "
                    + (Files.isReadable(file)
                            ? "not a whole coverage file; it is left as it is"
                            : "permission denied"));
        }
    }

    /** One collector's probes, which can be added to. */
    ExecutionDataStore of(String collector) {
        return collectors.computeIfAbsent(collector, first -> new ExecutionDataStore());
    }

    void write(Path file) {
        try (AtomicFile atomic = AtomicFile.open(file)) {
            ExecutionDataWriter writer = new ExecutionDataWriter(atomic.stream());
            collectors.forEach((collector, probes) -> {
                writer.visitSessionInfo(new SessionInfo(collector, 0, 0));
                probes.accept(writer);
            });
            atomic.commit();
        } catch (IOException failure) {
            throw new BadInputException("cannot write " + file + ": " + FileErrors.reason(failure));
        }
    }
}
