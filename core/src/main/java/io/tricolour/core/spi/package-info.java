/** What a collector implements: start at {@link io.tricolour.core.spi.CollectorType}. */
@NullMarked
package io.tricolour.core.spi;

import org.jspecify.annotations.NullMarked;
