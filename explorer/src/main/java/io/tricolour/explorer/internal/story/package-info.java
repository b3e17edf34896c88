/**
 * Tells a failing schedule as a story, in the names that the user gave to threads and objects. Read {@link
 * io.tricolour.explorer.internal.story.Narrator} first.
 */
@NullMarked
package io.tricolour.explorer.internal.story;

import org.jspecify.annotations.NullMarked;
