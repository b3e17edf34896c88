/** What a run measured, as the records that become its JSON. */
@NullMarked
package io.tricolour.dashboards.internal.result;

import org.jspecify.annotations.NullMarked;
