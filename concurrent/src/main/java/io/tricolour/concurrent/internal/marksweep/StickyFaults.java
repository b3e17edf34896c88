package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.internal.OrderingFaults;
import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import java.util.List;

/** The classic mistakes with a card table that is refined concurrently. */
final class StickyFaults {
    private StickyFaults() {}

    static List<Fault> all() {
        return List.of(
                new Fault(
                        "no-card-fence",
                        "the barrier's look at the card may overtake its store",
                        environment -> new Sticky().create(OrderingFaults.withoutFences(environment))),
                new Fault(
                        "clean-after-scan",
                        "a card is cleaned after its scan, and with it a store that came meanwhile",
                        environment -> new StickyCollector(new Sticky(), environment, CleanAfterScan::new)));
    }

    private static final class CleanAfterScan extends Refinement {
        CleanAfterScan(Environment environment, BlockSpace space, Marks marks, Handshake handshake) {
            super(environment, space, marks, handshake);
        }

        @Override
        int refineCard(int start, int black, Host host) {
            cards.dirty(start);
            int work = scanCard(start, black, host);
            cards.clean(start);
            host.note("cleans card {}", cards.cardOf(start));
            return work;
        }
    }
}
