/** What every command shares: options, exit codes and output. */
@NullMarked
package io.tricolour.cli.internal.common;

import org.jspecify.annotations.NullMarked;
