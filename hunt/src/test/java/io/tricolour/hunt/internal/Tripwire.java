package io.tricolour.hunt.internal;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;

/** {@code dijkstra}, but a store fails in a situation that only some rounds bring about. */
final class Tripwire extends Dijkstra {
    /** Of a store to a field. */
    interface Situation {
        /** {@code cyclesSince} that field's last store, and {@code storesInARow} to its holder since a cycle ended. */
        boolean isMet(int offsetInHeap, long cyclesSince, int storesInARow);
    }

    private final Situation situation;

    Tripwire(Situation situation) {
        this.situation = situation;
    }

    @Override
    public Collector create(Environment environment) {
        Memory words = environment.memory();
        int base = environment.heapBase();
        int cycles = environment.reserve("cycles", 1);
        int stamps = environment.reserve("cycle of the last store", environment.heapWords()) - base;
        return new MarkSweepCollector(this, environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new MarkSweepMutator(this, id, host) {
                    @Override
                    public void store(int holder, int address, int value) {
                        if (holder != 0) {
                            long now = words.loadAcquire(cycles) + 1;
                            long last = words.getAndSet(stamps + address, now);
                            long count = words.loadAcquire(stamps + holder);
                            count = count >> Integer.SIZE == now ? count + 1 : now << Integer.SIZE;
                            words.storeRelease(stamps + holder, count);
                            if (situation.isMet(address - base, last == 0 ? 0 : now - last, (int) count)) {
                                throw new ViolationException(Invariant.NO_LOST_OBJECT, "tripped");
                            }
                        }
                        super.store(holder, address, value);
                    }
                };
            }

            @Override
            public Worker newWorker(Host host) {
                return super.newWorker(new Host() {
                    @Override
                    public void cycleEnded() {
                        words.storeRelease(cycles, words.loadAcquire(cycles) + 1);
                        host.cycleEnded();
                    }
                });
            }
        };
    }
}
