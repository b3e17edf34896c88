/** Finds workloads and runs them on real threads. */
@NullMarked
package io.tricolour.workloads.internal;

import org.jspecify.annotations.NullMarked;
