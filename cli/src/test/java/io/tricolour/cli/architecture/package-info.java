/** The rules that the modules and the collectors keep, checked on their bytecode. */
@NullMarked
package io.tricolour.cli.architecture;

import org.jspecify.annotations.NullMarked;
