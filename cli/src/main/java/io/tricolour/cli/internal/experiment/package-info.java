/** The {@code experiment} command. */
@NullMarked
package io.tricolour.cli.internal.experiment;

import org.jspecify.annotations.NullMarked;
