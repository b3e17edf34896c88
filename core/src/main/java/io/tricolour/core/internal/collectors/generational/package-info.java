/** A copied nursery in front of a compacted old generation. */
@NullMarked
package io.tricolour.core.internal.collectors.generational;

import org.jspecify.annotations.NullMarked;
