package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;
import java.util.List;

/** The wrong parts for {@code dijkstra-classic}. */
final class ClassicFaults {
    private ClassicFaults() {}

    static List<Fault> all() {
        return List.of(
                mutator("no-barrier", "stores do not shade", (gc, id, host) -> new ClassicMutator(gc, id, host) {
                    @Override
                    protected void shade(int target) {}
                }),
                mutator(
                        "shade-first",
                        "shades, then stores: a cycle can end between the two",
                        (gc, id, host) -> new ClassicMutator(gc, id, host) {
                            @Override
                            public void store(int holder, int address, int value) {
                                shade(value);
                                write(address, value);
                            }
                        }),
                new Fault("one-pass", "marking stops after one pass over the cells", OnePass::new),
                mutator(
                        "no-fence",
                        "the store is a plain one, so the load of the colour can overtake it; safe under sc",
                        (gc, id, host) -> new ClassicMutator(gc, id, host) {
                            @Override
                            protected void write(int address, int value) {
                                memory.storePlain(address, value);
                            }
                        }));
    }

    private interface MutatorPart {
        MutatorContext create(Classic collector, int id, Host host);
    }

    private static Fault mutator(String name, String summary, MutatorPart part) {
        return new Fault(name, summary, environment -> new Classic(environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return part.create(this, id, host);
            }
        });
    }

    private static final class OnePass extends Classic {
        OnePass(Environment environment) {
            super(environment);
        }

        @Override
        public Worker newWorker(Host host) {
            return new ClassicWorker(this, host) {
                @Override
                protected boolean needsAnotherPass(boolean passFoundGrey) {
                    return false;
                }
            };
        }
    }
}
