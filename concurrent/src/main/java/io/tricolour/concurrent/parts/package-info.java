/** Parts for a concurrent mark-sweep collector: a space of blocks, colours, a marker and a pacer. */
@NullMarked
package io.tricolour.concurrent.parts;

import org.jspecify.annotations.NullMarked;
