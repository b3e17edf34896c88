package io.tricolour.stress.internal.suite.runner;

import io.tricolour.stress.internal.suite.Findings;

/** A test that has run. The seconds include starting its JVM, if it was the first in it. */
public record TestResult(StressTest test, Findings findings, double seconds) {}
