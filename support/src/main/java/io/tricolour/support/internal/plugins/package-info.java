/** Reads and loads users' jars and class folders. */
@NullMarked
package io.tricolour.support.internal.plugins;

import org.jspecify.annotations.NullMarked;
