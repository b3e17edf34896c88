/** Reference counting, with an optional backup trace for cycles. */
@NullMarked
package io.tricolour.baselines.internal.refcount;

import org.jspecify.annotations.NullMarked;
