/** The {@code --report} option, which writes a command's result as a page. */
@NullMarked
package io.tricolour.cli.internal.report;

import org.jspecify.annotations.NullMarked;
