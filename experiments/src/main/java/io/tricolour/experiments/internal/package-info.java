/** Textbook claims, each run on the real collectors and measured in counts, so that the results repeat exactly. */
@NullMarked
package io.tricolour.experiments.internal;

import org.jspecify.annotations.NullMarked;
