/**
 * Known-wrong parts for the real collectors, which prove that the checkers can fail. Read {@link
 * io.tricolour.explorer.internal.faults.Faults} first.
 */
@NullMarked
package io.tricolour.explorer.internal.faults;

import org.jspecify.annotations.NullMarked;
