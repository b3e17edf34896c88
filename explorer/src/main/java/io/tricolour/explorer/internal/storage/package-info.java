/**
 * Stores states whole and small: memories as trees of pairs, control states as codes. It knows nothing of collectors.
 * Read {@link io.tricolour.explorer.internal.storage.Memories} first.
 */
@NullMarked
package io.tricolour.explorer.internal.storage;

import org.jspecify.annotations.NullMarked;
