/** The harness that warms up and times a workload under a collector. */
@NullMarked
package io.tricolour.measure.internal;

import org.jspecify.annotations.NullMarked;
