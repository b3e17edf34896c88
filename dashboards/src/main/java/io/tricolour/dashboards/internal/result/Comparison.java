package io.tricolour.dashboards.internal.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The same work under several collectors: a run for each heap size and collector, in that order. */
public record Comparison(
        int schema,
        @Nullable Long leastHeapBytes,
        List<RunResult> runs,
        List<String> warnings,
        Provenance provenance) {}
