/** Tells a failing schedule as a story, in the names that the user gave to threads and objects. */
@NullMarked
package io.tricolour.stress.internal.story;

import org.jspecify.annotations.NullMarked;
