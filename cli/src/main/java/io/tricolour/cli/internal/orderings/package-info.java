/** The {@code orderings} command. */
@NullMarked
package io.tricolour.cli.internal.orderings;

import org.jspecify.annotations.NullMarked;
