package io.tricolour.stress.internal.results;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.concurrent.internal.marksweep.MarkSweepWorker;
import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import io.tricolour.core.spi.Worker;
import java.util.List;

/** {@code dijkstra} with a vice that breaks none of the heap's invariants. */
public enum Misbehaving implements CollectorType {
    /** Stores are made under a spin lock. */
    LOCKS,
    /** Assists are made under a spin lock, but only with the default policy. */
    LOCKS_ASSISTS,
    /** The collector never takes a handshake for answered. */
    HANGS,
    /** A store throws. */
    THROWS;

    @Override
    public String summary() {
        return "for tests";
    }

    @Override
    public List<Option> options() {
        return new Dijkstra().options();
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return new Dijkstra().sizeForCheck(demand);
    }

    @Override
    public Collector create(Environment environment) {
        Memory words = environment.memory();
        int lock = environment.reserve("lock", 1);
        Misbehaving vice = this;
        boolean locksAssists = vice == LOCKS_ASSISTS
                && environment
                        .options()
                        .choice("assist", "behind", "always", "never")
                        .equals("behind");
        return new MarkSweepCollector(new Dijkstra(), environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                Host locking = new Host() {
                    @Override
                    public void beginPause(PauseKind kind) {
                        boolean mayAssist = false;
                        while (!mayAssist) {
                            mayAssist = words.compareAndSet(lock, 0, 1);
                        }
                    }

                    @Override
                    public void endPause() {
                        words.storeRelease(lock, 0);
                    }
                };
                return new MarkSweepMutator(this, id, locksAssists ? locking : host) {
                    @Override
                    public void store(int holder, int address, int value) {
                        if (vice == THROWS) {
                            throw new IllegalStateException("out of order");
                        }
                        boolean mayStore = vice != LOCKS;
                        while (!mayStore) {
                            mayStore = words.compareAndSet(lock, 0, 1);
                        }
                        super.store(holder, address, value);
                        words.storeRelease(lock, 0);
                    }
                };
            }

            @Override
            public Worker newWorker(Host host) {
                return new MarkSweepWorker(this, host) {
                    @Override
                    protected boolean allAnswered() {
                        return vice != HANGS && super.allAnswered();
                    }
                };
            }
        };
    }
}
