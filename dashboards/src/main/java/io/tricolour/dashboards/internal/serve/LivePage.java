package io.tricolour.dashboards.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.dashboards.internal.pages.Pages;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Snapshot;
import io.tricolour.dashboards.internal.result.Trees;

/** Serves the live page, the snapshots that it polls, the films that it asks for, and the outcome that it waits for. */
final class LivePage {
    private static final String JSON = "application/json";

    private LivePage() {}

    static void mount(Server server, LiveRun run) {
        byte[] page = Pages.live().getBytes(UTF_8);
        server.mount("/", "text/html; charset=utf-8", () -> page);
        server.mount("/live.json", JSON, () -> glance(run));
        server.mount("/cycle.json", JSON, () -> Trees.of(run.film()).toString().getBytes(UTF_8));
        // Polling would miss an outcome that is served only for the moment before the JVM ends.
        server.mount("/outcome.json", JSON, () -> {
            run.awaitEnd();
            return glance(run);
        });
        // Loads Jackson now, and not beside the timed part.
        glance(run);
    }

    /** The outcome is read first, so that the snapshot beside it is the last one. Either may be null. */
    private static byte[] glance(LiveRun run) {
        RunResult result = run.result();
        Snapshot snapshot = run.snapshot();
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        answer.put("process", ProcessHandle.current().pid());
        answer.set("outcome", result == null ? null : Trees.of(result.outcome()));
        answer.set("snapshot", snapshot == null ? null : Trees.of(snapshot));
        return answer.toString().getBytes(UTF_8);
    }
}
