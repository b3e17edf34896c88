/** Which of a collector's branches a command ran, by JaCoCo. Start with {@code CoverageOption}. */
@NullMarked
package io.tricolour.cli.internal.coverage;

import org.jspecify.annotations.NullMarked;
