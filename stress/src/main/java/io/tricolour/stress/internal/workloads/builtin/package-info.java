/** The built-in workloads, which use nothing that a user's cannot. */
@NullMarked
package io.tricolour.stress.internal.workloads.builtin;

import org.jspecify.annotations.NullMarked;
