/** Finds workloads and runs them on real threads. */
@NullMarked
package io.tricolour.stress.internal.workloads;

import org.jspecify.annotations.NullMarked;
