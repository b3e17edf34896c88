package io.tricolour.measure.internal;

import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.support.internal.io.AtomicFile;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The watchers of a run and the files that they write, which appear only on {@link #commit}. */
public final class Outputs implements AutoCloseable {
    private final List<Watcher> watchers = new ArrayList<>();
    private final List<AtomicFile> files = new ArrayList<>();

    public OutputStream open(Path path) {
        AtomicFile file = AtomicFile.open(path);
        files.add(file);
        return file.stream();
    }

    public void add(Watcher watcher) {
        watchers.add(watcher);
    }

    public List<Watcher> watchers() {
        return List.copyOf(watchers);
    }

    public void commit() {
        for (AtomicFile file : files) {
            file.commit();
        }
    }

    @Override
    public void close() {
        for (Watcher watcher : watchers) {
            watcher.close();
        }
        for (AtomicFile file : files) {
            file.close();
        }
    }
}
