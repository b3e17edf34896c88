/** GarCoSim trace files as workloads. */
@NullMarked
package io.tricolour.stress.internal.workloads.trace;

import org.jspecify.annotations.NullMarked;
