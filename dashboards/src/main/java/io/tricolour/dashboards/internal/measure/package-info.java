/** Records pauses and latency while a workload runs, and works out their statistics afterwards. */
@NullMarked
package io.tricolour.dashboards.internal.measure;

import org.jspecify.annotations.NullMarked;
