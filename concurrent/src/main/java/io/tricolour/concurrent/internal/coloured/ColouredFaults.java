package io.tricolour.concurrent.internal.coloured;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import java.util.List;

/** The classic mistakes with coloured pointers. */
final class ColouredFaults {
    private ColouredFaults() {}

    static List<Fault> all() {
        return List.of(
                new Fault(
                        "heal-without-cas",
                        "a bad word is healed by a store, which may undo another",
                        environment -> new Coloured(environment) {
                            @Override
                            void heal(int place, long bad, long healed) {
                                memory.storeRelease(place, healed);
                            }
                        }),
                new Fault(
                        "one-mark-colour",
                        "every cycle marks with the same colour",
                        environment -> new Coloured(environment) {
                            @Override
                            long markColour(int side) {
                                return super.markColour(0);
                            }
                        }),
                new Fault("copy-no-barrier", "a range is copied word for word, bad colours included", RawCopy::new),
                new Fault("swap-no-barrier", "a swap only strips the colour from the old word", RawSwap::new));
    }

    private static final class RawCopy extends Coloured {
        RawCopy(Environment environment) {
            super(environment);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new ColouredMutator(this, id, host) {
                @Override
                public void copy(int toHolder, int to, int fromHolder, int from, int count) {
                    for (int i = 0; i < count; i++) {
                        memory.storeRelease(to + i, memory.loadAcquire(from + i));
                    }
                }
            };
        }
    }

    private static final class RawSwap extends Coloured {
        RawSwap(Environment environment) {
            super(environment);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new ColouredMutator(this, id, host) {
                @Override
                public void swap(int into, int holder, int address, int value) {
                    setRoot(into, (int) memory.getAndSet(address, pointer(value, good)));
                }
            };
        }
    }
}
