package io.tricolour.explorer.internal.faults;

import io.tricolour.concurrent.internal.dijkstra.Dijkstra;
import io.tricolour.concurrent.internal.dijkstra.DijkstraMutator;
import io.tricolour.concurrent.internal.dijkstra.DijkstraType;
import io.tricolour.concurrent.internal.dijkstra.DijkstraWorker;
import io.tricolour.concurrent.internal.dijkstra.Phase;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;
import java.util.List;
import java.util.function.BiFunction;

/** The wrong parts for {@code dijkstra}. */
final class DijkstraFaults {
    private DijkstraFaults() {}

    static List<Fault> all() {
        return List.of(
                mutator("no-barrier", "stores do not shade", NoBarrier::new),
                mutator(
                        "store-then-shade",
                        "shades after the store, so black points to white for an instant",
                        StoreThenShade::new),
                worker(
                        "barrier-late",
                        "no Arm handshake: one thread allocates black while another's barrier is off",
                        BarrierLate::new),
                Fault.of(new DijkstraType(), "no-rescan", "roots are shaded once only", NoRescan::new),
                worker("early-termination", "no Confirm handshake", EarlyTermination::new),
                worker("no-wait", "the collector does not wait for a handshake's answers", NoWait::new),
                mutator("allocate-white", "objects born during marking are white", AllocateWhite::new),
                mutator("atomics-no-barrier", "compare-and-set and swap skip the barrier", AtomicsNoBarrier::new),
                mutator("copy-no-barrier", "bulk copy skips the barrier", CopyNoBarrier::new));
    }

    private interface MutatorPart {
        MutatorContext create(Dijkstra collector, int id, Host host);
    }

    private static Fault mutator(String name, String summary, MutatorPart part) {
        return Fault.of(new DijkstraType(), name, summary, environment -> new Dijkstra(environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return part.create(this, id, host);
            }
        });
    }

    private static Fault worker(String name, String summary, BiFunction<Dijkstra, Host, Worker> part) {
        return Fault.of(new DijkstraType(), name, summary, environment -> new Dijkstra(environment) {
            @Override
            public Worker newWorker(Host host) {
                return part.apply(this, host);
            }
        });
    }

    private static final class NoBarrier extends DijkstraMutator {
        NoBarrier(Dijkstra collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        protected void shade(int target) {}
    }

    private static final class StoreThenShade extends DijkstraMutator {
        StoreThenShade(Dijkstra collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        public void store(int holder, int address, int value) {
            memory.storeRelease(address, value);
            shade(value);
        }
    }

    private static final class BarrierLate extends DijkstraWorker {
        BarrierLate(Dijkstra collector, Host host) {
            super(collector, host);
        }

        @Override
        protected Phase firstPhase() {
            return Phase.MARK;
        }
    }

    private static final class NoRescan extends Dijkstra {
        NoRescan(Environment environment) {
            super(environment);
        }

        @Override
        protected int shadeRoots(Phase phase, int mutator, int black) {
            return phase == Phase.CONFIRM ? 0 : super.shadeRoots(phase, mutator, black);
        }
    }

    private static final class EarlyTermination extends DijkstraWorker {
        EarlyTermination(Dijkstra collector, Host host) {
            super(collector, host);
        }

        @Override
        protected Phase afterDrain() {
            return Phase.DISARM;
        }
    }

    private static final class NoWait extends DijkstraWorker {
        NoWait(Dijkstra collector, Host host) {
            super(collector, host);
        }

        @Override
        protected boolean allAnswered() {
            super.allAnswered();
            return true;
        }
    }

    private static final class AllocateWhite extends DijkstraMutator {
        AllocateWhite(Dijkstra collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        protected int newbornMark(Phase phase, int black) {
            return phase == Phase.DISARM ? black : Marks.opposite(black);
        }
    }

    private static final class AtomicsNoBarrier extends DijkstraMutator {
        AtomicsNoBarrier(Dijkstra collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        public boolean compareAndSet(int holder, int address, int expected, int value) {
            return memory.compareAndSet(address, expected, value);
        }

        @Override
        public void swap(int into, int holder, int address, int value) {
            setRoot(into, (int) memory.getAndSet(address, value));
        }
    }

    private static final class CopyNoBarrier extends DijkstraMutator {
        CopyNoBarrier(Dijkstra collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        public void copy(int toHolder, int to, int fromHolder, int from, int count) {
            memory.copy(from, to, count);
        }
    }
}
