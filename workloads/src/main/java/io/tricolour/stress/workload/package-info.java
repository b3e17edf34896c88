/** Programs to run on a heap: implement {@link io.tricolour.stress.workload.WorkloadType} to add one. */
@NullMarked
package io.tricolour.stress.workload;

import org.jspecify.annotations.NullMarked;
