/** Which of a collector's orderings are needed. Read {@code Trials} first. */
@NullMarked
package io.tricolour.explorer.internal.orderings;

import org.jspecify.annotations.NullMarked;
