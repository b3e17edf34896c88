package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.internal.OrderingFaults;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.concurrent.internal.marksweep.MarkSweepWorker;
import io.tricolour.concurrent.internal.marksweep.Phase;
import io.tricolour.concurrent.marksweep.ConcurrentMarkSweep;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The wrong parts for {@code dijkstra}. */
final class DijkstraFaults {
    private DijkstraFaults() {}

    static List<Fault> all() {
        List<Fault> faults = new ArrayList<>(List.of(
                design("no-barrier", "stores do not shade", new Dijkstra() {
                    @Override
                    public void onWrite(Write write) {}
                }),
                design(
                        "store-then-shade",
                        "shades after the store, so black points to white for an instant",
                        new Dijkstra() {
                            @Override
                            public void onWrite(Write write) {
                                write.perform();
                                write.shade(write.value());
                            }
                        }),
                worker(
                        "barrier-late",
                        "no Arm handshake: one thread allocates black while another's barrier is off",
                        (gc, host) -> new MarkSweepWorker(gc, host) {
                            @Override
                            protected Phase firstPhase() {
                                return Phase.MARK;
                            }
                        }),
                design("no-rescan", "roots are shaded once only", new Dijkstra() {
                    @Override
                    public RootScan roots() {
                        return RootScan.ONCE;
                    }
                }),
                worker("early-termination", "no Confirm handshake", (gc, host) -> new MarkSweepWorker(gc, host) {
                    @Override
                    protected Phase afterDrain() {
                        return Phase.DISARM;
                    }
                }),
                worker(
                        "no-wait",
                        "the collector does not wait for a handshake's answers",
                        (gc, host) -> new MarkSweepWorker(gc, host) {
                            @Override
                            protected boolean allAnswered() {
                                super.allAnswered();
                                return true;
                            }
                        }),
                mutator(
                        "allocate-white",
                        "objects born during marking are white",
                        (gc, id, host) -> new MarkSweepMutator(gc, id, host) {
                            @Override
                            protected int newbornMark(Phase phase, int black) {
                                return phase == Phase.DISARM ? black : Marks.opposite(black);
                            }
                        }),
                mutator(
                        "atomics-no-barrier",
                        "compare-and-set and swap skip the barrier",
                        (gc, id, host) -> new MarkSweepMutator(gc, id, host) {
                            @Override
                            public boolean compareAndSet(int holder, int address, int expected, int value) {
                                return memory.compareAndSet(address, expected, value);
                            }

                            @Override
                            public void swap(int into, int holder, int address, int value) {
                                setRoot(into, (int) memory.getAndSet(address, value));
                            }
                        }),
                mutator(
                        "copy-no-barrier",
                        "bulk copy skips the barrier",
                        (gc, id, host) -> new MarkSweepMutator(gc, id, host) {
                            @Override
                            public void copy(int toHolder, int to, int fromHolder, int from, int count) {
                                memory.copy(from, to, count);
                            }
                        }),
                new Fault(
                        "marking-never-ends",
                        "any store, even of a black object, makes marking go round again",
                        MarkingNeverEnds::new),
                mutator(
                        "get-after-confirm",
                        "get revives a white object between the last handshake and the clearing",
                        (gc, id, host) -> new MarkSweepMutator(gc, id, host) {
                            @Override
                            protected boolean mayRevive() {
                                return true;
                            }
                        }),
                worker(
                        "clear-one-by-one",
                        "weak references are cleared one at a time, and a get in between revives the target",
                        ClearOneByOne::new),
                mutator(
                        "weak-overlooked",
                        "a weak reference made during marking is never listed for clearing",
                        (gc, id, host) -> new MarkSweepMutator(gc, id, host) {
                            @Override
                            protected void list(int weak, int target) {
                                if (areRootsShaded()) {
                                    memory.storePlain(Header.target(weak), target);
                                } else {
                                    super.list(weak, target);
                                }
                            }
                        })));
        faults.addAll(CrewFaults.all());
        faults.addAll(OrderingFaults.of(new Dijkstra()));
        return faults;
    }

    interface MutatorPart {
        MutatorContext create(MarkSweepCollector collector, int id, Host host);
    }

    private static Fault design(String name, String summary, ConcurrentMarkSweep wrong) {
        return new Fault(name, summary, wrong::create);
    }

    private static Fault mutator(String name, String summary, MutatorPart part) {
        return mutator(new Dijkstra(), name, summary, part);
    }

    static Fault mutator(ConcurrentMarkSweep design, String name, String summary, MutatorPart part) {
        return new Fault(name, summary, environment -> new MarkSweepCollector(design, environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return part.create(this, id, host);
            }
        });
    }

    private static Fault worker(String name, String summary, BiFunction<MarkSweepCollector, Host, Worker> part) {
        return new Fault(name, summary, environment -> new MarkSweepCollector(new Dijkstra(), environment) {
            @Override
            public Worker newWorker(Host host) {
                return part.apply(this, host);
            }
        });
    }

    private static final class MarkingNeverEnds extends MarkSweepCollector {
        private final Memory words;
        private final int stored;

        MarkingNeverEnds(Environment environment) {
            super(new Dijkstra(), environment);
            this.words = environment.memory();
            this.stored = environment.reserve("stored since the drain", 1);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new MarkSweepMutator(this, id, host) {
                @Override
                public void store(int holder, int address, int value) {
                    super.store(holder, address, value);
                    words.storeRelease(stored, 1);
                }
            };
        }

        @Override
        public Worker newWorker(Host host) {
            return new MarkSweepWorker(this, host) {
                @Override
                protected Phase afterDrain() {
                    return words.getAndSet(stored, 0) == 0 ? Phase.CONFIRM : Phase.MARK;
                }
            };
        }
    }

    /** Marks again after each reference, so that nothing is lost and the lack of one instant is all that is wrong. */
    private static final class ClearOneByOne extends MarkSweepWorker {
        // Within one step.
        private boolean droppedOne;

        ClearOneByOne(MarkSweepCollector collector, Host host) {
            super(collector, host);
        }

        @Override
        protected Step clear(int budget) {
            droppedOne = false;
            return super.clear(Integer.MAX_VALUE);
        }

        @Override
        protected int sweepWeak(int weak) {
            int kept = droppedOne ? weak : super.sweepWeak(weak);
            droppedOne |= kept == 0;
            return kept;
        }

        @Override
        protected Step afterClear() {
            return droppedOne ? drainAgain() : super.afterClear();
        }
    }
}
