/** What the commands that judge many tests share: their options, one printer of verdicts, and their outputs. */
@NullMarked
package io.tricolour.cli.internal.suite;

import org.jspecify.annotations.NullMarked;
