package io.tricolour.explorer.internal.orderings;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.coverage.OrderedCalls;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReasonsTest {
    @Test
    void everyReasonIsForASiteThatExists() {
        List<String> sites = CollectorType.all().stream()
                .flatMap(collector -> OrderedCalls.of(collector).stream())
                .map(Reasons::key)
                .toList();

        // The SPI's default methods are found by the search alone.
        assertThat(Reasons.BY_KEY.keySet())
                .filteredOn(key -> !key.startsWith("MutatorContext."))
                .isNotEmpty()
                .isSubsetOf(sites);
    }
}
