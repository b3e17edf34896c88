/** Publishes a heap's figures through Micrometer: see {@link io.tricolour.dashboards.HeapMetrics}. */
@NullMarked
package io.tricolour.dashboards;

import org.jspecify.annotations.NullMarked;
