package io.tricolour.dashboards.internal.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;

/** A set of pauses, in time and in heap words read or written for the collector. */
public record Pauses(@JsonUnwrapped Distribution time, long p50Work, long p99Work, long maxWork, long totalWork) {}
