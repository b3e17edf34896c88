package io.tricolour.dashboards.internal.measure;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A daemon thread that runs a short task once a second and sleeps in between. */
public final class Ticker implements AutoCloseable {
    private final ScheduledExecutorService executor;

    public Ticker(String name, Runnable task) {
        executor = Executors.newSingleThreadScheduledExecutor(body -> {
            Thread thread = new Thread(body, name);
            thread.setDaemon(true);
            return thread;
        });
        var unused = executor.scheduleAtFixedRate(task, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        executor.shutdown();
    }
}
