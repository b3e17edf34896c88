/** A write barrier on the base for concurrent mark-sweep. */
@NullMarked
package example.snapshot;

import org.jspecify.annotations.NullMarked;
