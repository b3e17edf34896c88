/**
 * The command that tells which of a collector's orderings are needed. Read {@link
 * io.tricolour.cli.internal.orderings.Trials} first.
 */
@NullMarked
package io.tricolour.cli.internal.orderings;

import org.jspecify.annotations.NullMarked;
