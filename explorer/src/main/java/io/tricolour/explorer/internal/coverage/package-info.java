/** Which of a collector's branches a checker ran, by JaCoCo. Start with {@code Coverage}. */
@NullMarked
package io.tricolour.explorer.internal.coverage;

import org.jspecify.annotations.NullMarked;
