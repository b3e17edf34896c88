/** The HTTP server of a run in progress. */
@NullMarked
package io.tricolour.dashboards.internal.serve;

import org.jspecify.annotations.NullMarked;
