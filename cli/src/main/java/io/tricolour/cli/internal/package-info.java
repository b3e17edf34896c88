/** The entry point of the command line; each command has a package below. */
@NullMarked
package io.tricolour.cli.internal;

import org.jspecify.annotations.NullMarked;
