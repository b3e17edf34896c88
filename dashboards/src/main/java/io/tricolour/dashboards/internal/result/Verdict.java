package io.tricolour.dashboards.internal.result;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a run ended. */
public enum Verdict {
    OK(0),
    VIOLATED(1),
    GATE_EXCEEDED(1),
    REGRESSED(1),
    /** The run finished, but gave a gate nothing to judge. */
    INCONCLUSIVE(3),
    FAILED(3),
    INTERRUPTED(3),
    HEAP_TOO_SMALL(4);

    private final int exitCode;

    Verdict(int exitCode) {
        this.exitCode = exitCode;
    }

    public int exitCode() {
        return exitCode;
    }

    /** Whether the workload ran to its end, so that its figures can be compared with another run's. */
    public boolean isComplete() {
        return this == OK || this == GATE_EXCEEDED || this == REGRESSED || this == INCONCLUSIVE;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
