/** Logs in the formats that other tools read. */
@NullMarked
package io.tricolour.dashboards.internal.logs;

import org.jspecify.annotations.NullMarked;
