/** The concurrent collectors, each in a package with its faults. */
@NullMarked
package io.tricolour.concurrent.internal;

import org.jspecify.annotations.NullMarked;
