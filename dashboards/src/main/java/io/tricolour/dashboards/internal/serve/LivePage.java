package io.tricolour.dashboards.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Snapshot;
import io.tricolour.dashboards.internal.result.Trees;
import java.util.concurrent.TimeUnit;

/** Serves the live page, the snapshots that it polls and the films that it asks for. */
final class LivePage {
    private static final int HEAP_CELLS = 256 * 48;
    private static final long RECENT_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long FILM_NANOS = TimeUnit.SECONDS.toNanos(20);

    private LivePage() {}

    static void mount(Server server, LiveRun run) {
        byte[] page = Pages.live().getBytes(UTF_8);
        server.mount("/", "text/html; charset=utf-8", () -> page);
        server.mount("/live.json", "application/json", () -> glance(run));
        server.mount(
                "/cycle.json",
                "application/json",
                () -> Trees.of(run.film(HEAP_CELLS, FILM_NANOS)).toString().getBytes(UTF_8));
        // Loads Jackson now, and not beside the timed part.
        glance(run);
    }

    /** The outcome is read first, so that the snapshot beside it is the last one. Either may be null. */
    private static byte[] glance(LiveRun run) {
        RunResult result = run.result();
        Snapshot snapshot = run.snapshot(HEAP_CELLS, RECENT_NANOS);
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        answer.set("outcome", result == null ? null : Trees.of(result.outcome()));
        answer.set("snapshot", snapshot == null ? null : Trees.of(snapshot));
        return answer.toString().getBytes(UTF_8);
    }
}
