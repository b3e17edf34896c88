/** Lang and Dupont's incremental compaction: one segment is copied while the others are swept. */
@NullMarked
package io.tricolour.baselines.internal.langdupont;

import org.jspecify.annotations.NullMarked;
