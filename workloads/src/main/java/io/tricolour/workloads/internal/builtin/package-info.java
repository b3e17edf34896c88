/** The built-in workloads, which use nothing that a user's cannot. */
@NullMarked
package io.tricolour.workloads.internal.builtin;

import org.jspecify.annotations.NullMarked;
