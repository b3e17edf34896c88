/** Measures the checkers on bugs that nobody chose: PIT's mutants of the collectors. */
@NullMarked
package io.tricolour.benchmarks.mutants;

import org.jspecify.annotations.NullMarked;
