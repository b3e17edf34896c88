/** The 1978 algorithm of Dijkstra, Lamport, Martin, Scholten and Steffens, for one mutator. */
@NullMarked
package io.tricolour.concurrent.internal.classic;

import org.jspecify.annotations.NullMarked;
