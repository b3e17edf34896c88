package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.hunt.internal.Hunt;
import io.tricolour.hunt.internal.HuntResult;
import io.tricolour.stress.internal.results.Misbehaving;
import io.tricolour.support.internal.results.Shard;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The collectors that the other suites must fail, fail a hunt too. */
class SabotagedHuntTest {
    @Test
    void garbageThatStaysAHangAndAThrowAreFailures() {
        assertThat(hunt(new Sabotaged(Sabotaged.Flaw.LEAKS), 50).summary()).startsWith("collected-in-two-cycles");
        assertThat(hunt(Misbehaving.HANGS, 50).summary()).startsWith("no-deadlock");
        assertThat(hunt(Misbehaving.THROWS, 50).summary()).startsWith("collector-exception");
    }

    private static HuntResult hunt(CollectorType collector, long rounds) {
        return new Hunt(collector, null, Map.of(), 1).run(rounds, Shard.WHOLE, tally -> true);
    }
}
