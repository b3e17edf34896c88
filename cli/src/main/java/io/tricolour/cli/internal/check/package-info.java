/** The check and replay commands. */
@NullMarked
package io.tricolour.cli.internal.check;

import org.jspecify.annotations.NullMarked;
