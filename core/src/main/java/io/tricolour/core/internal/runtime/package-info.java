/** The driver that runs a collector on real threads. */
@NullMarked
package io.tricolour.core.internal.runtime;

import org.jspecify.annotations.NullMarked;
