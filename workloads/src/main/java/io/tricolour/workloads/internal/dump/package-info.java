/** A JVM's heap dump as a workload. */
@NullMarked
package io.tricolour.workloads.internal.dump;

import org.jspecify.annotations.NullMarked;
