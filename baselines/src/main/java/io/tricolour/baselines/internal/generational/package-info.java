/** A copied nursery in front of a compacted old generation. */
@NullMarked
package io.tricolour.baselines.internal.generational;

import org.jspecify.annotations.NullMarked;
