/** The built-in designs of a concurrent mark-sweep, a file each, written as a user would write them. */
@NullMarked
package io.tricolour.concurrent.internal.barriers;

import org.jspecify.annotations.NullMarked;
