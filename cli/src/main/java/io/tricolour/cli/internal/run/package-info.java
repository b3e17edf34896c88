/** The run and compare commands. */
@NullMarked
package io.tricolour.cli.internal.run;

import org.jspecify.annotations.NullMarked;
