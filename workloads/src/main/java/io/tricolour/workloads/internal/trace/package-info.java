/** GarCoSim trace files as workloads. */
@NullMarked
package io.tricolour.workloads.internal.trace;

import org.jspecify.annotations.NullMarked;
