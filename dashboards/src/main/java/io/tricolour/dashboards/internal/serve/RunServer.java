package io.tricolour.dashboards.internal.serve;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.dashboards.HeapMetrics;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.dashboards.internal.result.RunResult;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleSupplier;

/** All that {@code --serve} offers. Only this class loads Micrometer, so a run without it starts sooner. */
public final class RunServer implements Watcher {
    private final Server server;
    private final HeapMetrics metrics;
    private final PrometheusMeterRegistry registry;

    public RunServer(String address, String collector, LiveRun run) {
        server = new Server(address);
        registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        metrics = new HeapMetrics(collector);
        metrics.bindTo(registry);
        // The first scrape loads many classes, which should not happen beside the timed part.
        scrape();
        server.mount("/metrics", "text/plain; version=0.0.4; charset=utf-8", this::scrape);
        run.mountOn(server);
        server.start();
    }

    @Override
    public HeapListener listener() {
        return metrics;
    }

    @Override
    public void heapReady(int round, Heap heap, Recording recording, DoubleSupplier progress) {
        metrics.observe(heap);
    }

    @Override
    public void heapDropped() {
        metrics.observe(null);
    }

    /** The {@link LiveRun} must have heard of it first. */
    @Override
    public void finished(RunResult result) {
        server.awaitAnswers();
    }

    public String url() {
        return server.url();
    }

    private byte[] scrape() {
        metrics.flush();
        return registry.scrape().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        server.close();
        metrics.close();
        registry.close();
    }
}
