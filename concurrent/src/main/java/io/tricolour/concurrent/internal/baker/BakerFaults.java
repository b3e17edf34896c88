package io.tricolour.concurrent.internal.baker;

import io.tricolour.concurrent.internal.OrderingFaults;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The wrong parts for {@code baker}. */
final class BakerFaults {
    private BakerFaults() {}

    static List<Fault> all() {
        List<Fault> faults = new ArrayList<>(List.of(
                barrier("no-read-barrier", "loads return from-space references", NoReadBarrier::new),
                forwarding(
                        "forward-without-cas",
                        "the forwarding address is a plain store, so two copies survive",
                        ForwardWithoutCas::new),
                forwarding(
                        "publish-before-copy",
                        "the forwarding address is set before the copy is complete",
                        PublishBeforeCopy::new),
                forwarding("heal-without-cas", "healing a field overwrites a racing store", HealWithoutCas::new),
                barrier("atomics-no-barrier", "compare-and-set and swap do not heal first", AtomicsNoBarrier::new),
                barrier(
                        "copy-no-barrier",
                        "bulk copy moves from-space references into scanned objects",
                        CopyNoBarrier::new),
                fault(
                        "early-termination",
                        "from-space is reused while a mutator is inside the barrier",
                        new EarlyTermination()),
                barrier(
                        "get-after-confirm",
                        "get copies an object between the last handshake and the clearing",
                        CopyAfterConfirm::new),
                fault("weak-not-updated", "a weak reference keeps its target's old address", new NotUpdated())));
        faults.addAll(OrderingFaults.of(new BakerType()));
        return faults;
    }

    private static Fault barrier(String name, String summary, BiFunction<Memory, Evacuator, ReadBarrier> part) {
        return fault(name, summary, new BakerParts() {
            @Override
            public ReadBarrier readBarrier(Memory memory, Evacuator evacuator) {
                return part.apply(memory, evacuator);
            }
        });
    }

    private static Fault forwarding(String name, String summary, Function<Memory, Forwarding> part) {
        return fault(name, summary, new BakerParts() {
            @Override
            public Forwarding forwarding(Memory memory) {
                return part.apply(memory);
            }
        });
    }

    private static Fault fault(String name, String summary, BakerParts parts) {
        return new Fault(name, summary, parts);
    }

    private static final class NoReadBarrier extends ReadBarrier {
        NoReadBarrier(Memory memory, Evacuator evacuator) {
            super(memory, evacuator);
        }

        @Override
        public int load(int address) {
            return (int) memory.loadAcquire(address);
        }
    }

    private static final class AtomicsNoBarrier extends ReadBarrier {
        AtomicsNoBarrier(Memory memory, Evacuator evacuator) {
            super(memory, evacuator);
        }

        @Override
        public boolean compareAndSet(int address, int expected, int value) {
            return memory.compareAndSet(address, expected, value);
        }

        @Override
        public int swap(int address, int value) {
            return (int) memory.getAndSet(address, value);
        }
    }

    private static final class CopyNoBarrier extends ReadBarrier {
        CopyNoBarrier(Memory memory, Evacuator evacuator) {
            super(memory, evacuator);
        }

        @Override
        public void copy(int to, int from) {
            memory.storeRelease(to, memory.loadAcquire(from));
        }
    }

    private static final class ForwardWithoutCas extends Forwarding {
        ForwardWithoutCas(Memory memory) {
            super(memory);
        }

        @Override
        public int forward(int object, long header, int copy) {
            memory.copy(object + 1, copy + 1, Header.words(header) - 1);
            memory.storePlain(copy, header);
            memory.storeRelease(object, Header.forwardedTo(copy));
            return copy;
        }
    }

    private static final class PublishBeforeCopy extends Forwarding {
        PublishBeforeCopy(Memory memory) {
            super(memory);
        }

        @Override
        public int forward(int object, long header, int copy) {
            int body = Header.words(header) - 1;
            // Starting from a blank object leaves the order as the only thing wrong.
            memory.fill(copy + 1, body, 0);
            memory.storePlain(copy, header);
            if (!memory.compareAndSet(object, header, Header.forwardedTo(copy))) {
                return Header.forwardee(memory.loadAcquire(object));
            }
            memory.copy(object + 1, copy + 1, body);
            return copy;
        }
    }

    private static final class HealWithoutCas extends Forwarding {
        HealWithoutCas(Memory memory) {
            super(memory);
        }

        @Override
        public void heal(int address, int object, int copy) {
            memory.storeRelease(address, copy);
        }
    }

    private static final class EarlyTermination implements BakerParts {
        @Override
        public boolean hasConfirmed(Handshake handshake) {
            return true;
        }
    }

    private static final class CopyAfterConfirm extends ReadBarrier {
        CopyAfterConfirm(Memory memory, Evacuator evacuator) {
            super(memory, evacuator);
        }

        @Override
        public int loadWeak(int address, boolean confirming) {
            return super.loadWeak(address, false);
        }
    }

    private static final class NotUpdated implements BakerParts {
        @Override
        public WeakList weakList(Environment environment) {
            return new WeakList(environment) {
                @Override
                protected void update(int weak, int target) {}
            };
        }
    }
}
