/** A copier on the bare SPI: start at {@link example.brooks.Brooks}. */
@NullMarked
package example.brooks;

import org.jspecify.annotations.NullMarked;
