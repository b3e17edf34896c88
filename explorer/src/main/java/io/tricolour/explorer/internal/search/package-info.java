/**
 * The searches: of every state, of the shortest schedule to a failure, and the replay of one schedule. Read {@link
 * io.tricolour.explorer.internal.search.Explorer} first.
 */
@NullMarked
package io.tricolour.explorer.internal.search;

import org.jspecify.annotations.NullMarked;
