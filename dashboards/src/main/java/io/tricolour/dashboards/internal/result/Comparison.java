package io.tricolour.dashboards.internal.result;

import java.util.List;

/** The same work under several collectors: a run for each heap size and collector, in that order. */
public record Comparison(int schema, List<RunResult> runs, List<String> warnings, Provenance provenance) {}
