package io.tricolour.workloads.internal;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.ViolationException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * What came of one run of a workload.
 *
 * @param checksum of what the mutators read back; it means nothing unless there are survivors
 * @param statistics as they stood when the workload ended, so without the final collections
 * @param survivors null if a violation or a cancellation came before the final census
 */
public record RunResult(
        long startNanos,
        long endNanos,
        long checksum,
        long operations,
        HeapStatistics statistics,
        @Nullable Survivors survivors,
        @Nullable ViolationException violation,
        boolean cancelled) {

    public String checksumText() {
        return HexFormat.of().toHexDigits(checksum);
    }
}
