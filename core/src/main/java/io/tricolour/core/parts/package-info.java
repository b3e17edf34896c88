/** Parts that collectors are put together from. */
@NullMarked
package io.tricolour.core.parts;

import org.jspecify.annotations.NullMarked;
