package io.tricolour.dashboards.internal.result;

/** A 95% confidence interval. */
public record Interval(double low, double high) {}
