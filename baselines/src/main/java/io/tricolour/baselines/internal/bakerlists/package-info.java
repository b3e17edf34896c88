/** Baker's mark and sweep on four lists, which makes no pass over the heap. */
@NullMarked
package io.tricolour.baselines.internal.bakerlists;

import org.jspecify.annotations.NullMarked;
