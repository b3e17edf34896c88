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
                new Fault("no-barrier", "stores do not shade", NoBarrier::new),
                new Fault("shade-first", "shades, then stores: a cycle can end between the two", ShadeFirst::new),
                new Fault("one-pass", "marking stops after one pass over the cells", OnePass::new),
                new Fault(
                        "no-fence",
                        "the store is a plain one, so the load of the colour can overtake it; safe under sc",
                        NoFence::new));
    }

    private static final class NoBarrier extends Classic {
        NoBarrier(Environment environment) {
            super(environment);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new ClassicMutator(this, id, host) {
                @Override
                protected void shade(int target) {}
            };
        }
    }

    private static final class ShadeFirst extends Classic {
        ShadeFirst(Environment environment) {
            super(environment);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new ClassicMutator(this, id, host) {
                @Override
                public void store(int holder, int address, int value) {
                    shade(value);
                    write(address, value);
                }
            };
        }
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

    private static final class NoFence extends Classic {
        NoFence(Environment environment) {
            super(environment);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new ClassicMutator(this, id, host) {
                @Override
                protected void write(int address, int value) {
                    memory.storePlain(address, value);
                }
            };
        }
    }
}
