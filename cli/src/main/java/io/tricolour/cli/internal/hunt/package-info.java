/** {@code tricolour hunt}. */
@NullMarked
package io.tricolour.cli.internal.hunt;

import org.jspecify.annotations.NullMarked;
