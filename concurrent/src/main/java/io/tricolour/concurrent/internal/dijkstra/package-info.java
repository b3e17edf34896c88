/** Dijkstra's on-the-fly mark-sweep, for any number of mutators. */
@NullMarked
package io.tricolour.concurrent.internal.dijkstra;

import org.jspecify.annotations.NullMarked;
