package io.tricolour.concurrent.internal;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.WakeUp;
import java.util.List;
import java.util.function.Function;

/** Collectors that reach the roots and the objects with too weak an ordering. Their own words keep theirs. */
public final class OrderingFaults {
    private OrderingFaults() {}

    public static List<Fault> of(CollectorType real) {
        return List.of(
                fault(real, "no-release", "references are published with plain stores", OrderingFaults::noRelease),
                fault(real, "no-acquire", "references are read with plain loads", OrderingFaults::noAcquire));
    }

    /** The same environment, on a memory whose fences do nothing. */
    public static Environment withoutFences(Environment environment) {
        return new On(environment, new ForwardingMemory(environment.memory()) {
            @Override
            public void fence() {}
        });
    }

    private static Fault fault(CollectorType real, String name, String summary, Function<Environment, Memory> part) {
        return new Fault(name, summary, environment -> real.create(new On(environment, part.apply(environment))));
    }

    private static Memory noRelease(Environment environment) {
        int heapEnd = environment.heapBase() + environment.heapWords();
        return new ForwardingMemory(environment.memory()) {
            @Override
            public void storeRelease(int address, long value) {
                if (address < heapEnd) {
                    target.storePlain(address, value);
                } else {
                    target.storeRelease(address, value);
                }
            }
        };
    }

    private static Memory noAcquire(Environment environment) {
        int heapEnd = environment.heapBase() + environment.heapWords();
        return new ForwardingMemory(environment.memory()) {
            @Override
            public long loadAcquire(int address) {
                return address < heapEnd ? target.loadPlain(address) : target.loadAcquire(address);
            }

            @Override
            public long loadVolatile(int address) {
                return address < heapEnd ? target.loadPlain(address) : target.loadVolatile(address);
            }
        };
    }

    /** The same environment on another memory. */
    private record On(Environment real, Memory memory) implements Environment {
        @Override
        public Roots roots() {
            return real.roots();
        }

        @Override
        public int heapBase() {
            return real.heapBase();
        }

        @Override
        public int heapWords() {
            return real.heapWords();
        }

        @Override
        public Options options() {
            return real.options();
        }

        @Override
        public int reserve(String name, int words) {
            return real.reserve(name, words);
        }

        @Override
        public int spacing() {
            return real.spacing();
        }

        @Override
        public int counter(String name) {
            return real.counter(name);
        }

        @Override
        public WakeUp addWorker(String name, Function<Host, ExtraWorker> actor) {
            return real.addWorker(name, actor);
        }
    }
}
