package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.support.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.output.ProxyOutputStream;

/** The watchers of a run and the files that they write, which appear only when they are committed. */
public final class Outputs implements AutoCloseable {
    private final List<Watcher> watchers = new ArrayList<>();
    private final Map<Path, AtomicFile> files = new HashMap<>();
    private final Map<Path, IOException> failures = new ConcurrentHashMap<>();

    /** A write that fails is kept for the commit, so that it costs neither the run nor its verdict. */
    public OutputStream open(Path path) {
        AtomicFile file = AtomicFile.open(path);
        files.put(path, file);
        return new ProxyOutputStream(file.stream()) {
            @Override
            protected void handleIOException(IOException failure) {
                failures.putIfAbsent(path, failure);
            }
        };
    }

    public void add(Watcher watcher) {
        watchers.add(watcher);
    }

    public List<Watcher> watchers() {
        return List.copyOf(watchers);
    }

    public void commit(Path path) {
        IOException failure = failures.get(path);
        if (failure != null) {
            throw new BadInputException("cannot write " + path + ": " + failure.getMessage());
        }
        Objects.requireNonNull(files.get(path)).commit();
    }

    @Override
    public void close() {
        watchers.forEach(Watcher::close);
        files.values().forEach(AtomicFile::close);
    }
}
