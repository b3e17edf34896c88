/** Known-wrong parts for the real collectors, which prove that the checkers can fail. */
@NullMarked
package io.tricolour.stress.internal.faults;

import org.jspecify.annotations.NullMarked;
