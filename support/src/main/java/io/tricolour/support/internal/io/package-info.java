/** Reads text as people save it, and writes files and starts processes so that Ctrl-C leaves nothing behind. */
@NullMarked
package io.tricolour.support.internal.io;

import org.jspecify.annotations.NullMarked;
