package io.tricolour.dashboards.internal.result;

/** Durations. Percentiles are by nearest rank, rounded up by under 1%; the rest is exact. All are 0 with no samples. */
public record Distribution(
        long count,
        double p50Micros,
        double p90Micros,
        double p99Micros,
        double p999Micros,
        double maxMicros,
        double totalMicros) {}
