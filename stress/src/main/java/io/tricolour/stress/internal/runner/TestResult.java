package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Findings;

/** A test that has run. The seconds include starting its JVM, if it was the first in it. */
public record TestResult(StressTest test, Findings findings, double seconds) {}
