package io.tricolour.concurrent.parts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.CycleKind;
import io.tricolour.core.Heap;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A generational space of 1,000 words, of which a full cycle has left 300. */
class PacerTest {
    private final List<CycleKind> requests = new ArrayList<>();
    private final Host host = new Host() {
        @Override
        public void requestCycle(CycleKind kind) {
            requests.add(kind);
        }
    };
    private Pacer pacer;

    @BeforeEach
    void fillMostOfTheHeap() {
        CollectorType none = CollectorType.named("none");
        CollectorType type = new NamedType(
                "paced", "lends its environment", Pacer.ASSIST, none.options().get(0)) {
            @Override
            public Collector create(Environment environment) {
                pacer = new Pacer(environment, 100, 10, true);
                return none.create(environment);
            }
        };
        Heap.builder(type).bytes(8000).build().close();
        pacer.initialise();
        pacer.changed(-700);
        pacer.cycleEnded(CycleKind.FULL);
    }

    @Test
    void oldObjectsDoNotBringAMinorCycleForward() {
        pacer.changed(-100);
        assertThat(pacer.beforeRefill(host)).isZero();
        assertThat(requests).isEmpty();

        pacer.changed(-20);
        pacer.beforeRefill(host);
        assertThat(requests).containsExactly(CycleKind.MINOR);
    }

    @Test
    void oneMinorCycleThatFreesNothingIsFollowedByAFullOne() {
        pacer.changed(-120);
        pacer.cycleEnded(CycleKind.MINOR);

        pacer.beforeRefill(host);

        assertThat(requests).containsExactly(CycleKind.FULL);
    }
}
