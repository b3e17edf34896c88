package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Effort;
import java.io.Serializable;
import java.time.Duration;

/** What one test may spend: an effort if it is Lincheck's or jcstress's, and a time if it is a soak. */
public record Budget(Effort effort, Duration soak) implements Serializable {
    // Far more than any test takes on a busy machine: this is only to end one that hangs.
    private static final Duration GRACE = Duration.ofMinutes(4);
    private static final int MOST_SECONDS_AT_THE_USUAL_EFFORT = 120;

    Duration limit() {
        return GRACE.plus(soak).plusSeconds(effort.times(MOST_SECONDS_AT_THE_USUAL_EFFORT));
    }
}
