/** Programs that do the work of Tricolour's workloads on the JVM's own heap. */
@NullMarked
package io.tricolour.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
