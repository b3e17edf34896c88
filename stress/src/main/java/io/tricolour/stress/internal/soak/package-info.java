/** Long runs of churn on small verified heaps, with stalls thrown in and a watchdog beside them. */
@NullMarked
package io.tricolour.stress.internal.soak;

import org.jspecify.annotations.NullMarked;
