/** The {@code list} command. */
@NullMarked
package io.tricolour.cli.internal.list;

import org.jspecify.annotations.NullMarked;
