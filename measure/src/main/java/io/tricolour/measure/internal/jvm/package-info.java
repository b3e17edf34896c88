/** The JVMs that we start, and their flags. */
@NullMarked
package io.tricolour.measure.internal.jvm;

import org.jspecify.annotations.NullMarked;
