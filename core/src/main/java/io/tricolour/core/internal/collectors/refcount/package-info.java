/** Reference counting, with an optional backup trace for cycles. */
@NullMarked
package io.tricolour.core.internal.collectors.refcount;

import org.jspecify.annotations.NullMarked;
