package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.internal.OrderingFaults;
import io.tricolour.concurrent.internal.marksweep.Crew;
import io.tricolour.concurrent.internal.marksweep.CrewMember;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import java.util.List;

/** The wrong parts for {@code dijkstra}'s parallel marking. Each has two workers, unless more are asked for. */
final class CrewFaults {
    private CrewFaults() {}

    static List<Fault> all() {
        return List.of(
                new Fault(
                        "unfenced-pop",
                        "with two workers: no fence in the owner's pop, so it and a thief take the same object",
                        // The pop has dijkstra's only fence.
                        environment -> new Parallel(OrderingFaults.withoutFences(environment))),
                new Fault(
                        "steal-while-idle",
                        "with two workers: a thief steals before it leaves the idle count, and marking ends without it",
                        StealWhileIdle::new));
    }

    private static class Parallel extends MarkSweepCollector {
        Parallel(Environment environment) {
            super(new Dijkstra(), environment, Math.max(2, Crew.workers(environment)));
        }
    }

    private static final class StealWhileIdle extends Parallel {
        StealWhileIdle(Environment environment) {
            super(environment);
        }

        @Override
        protected ExtraWorker newCrewMember(int number, Host host) {
            return new CrewMember(this, number, host) {
                @Override
                protected boolean tryJoin(int open, long seen) {
                    return (!Crew.isMarking(open) || work(open, 1) > 0) && super.tryJoin(open, seen);
                }
            };
        }
    }
}
