/** Checks of a heap that share no tracing code with any collector. */
@NullMarked
package io.tricolour.core.internal.verify;

import org.jspecify.annotations.NullMarked;
