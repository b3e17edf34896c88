package io.tricolour.concurrent.internal.baker;

import io.tricolour.concurrent.internal.OrderingFaults;
import io.tricolour.core.parts.Handshake;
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
                barrier(
                        "no-read-barrier",
                        "loads return from-space references",
                        (words, evacuator) -> new ReadBarrier(words, evacuator) {
                            @Override
                            public int load(int address) {
                                return (int) memory.loadAcquire(address);
                            }
                        }),
                forwarding(
                        "forward-without-cas",
                        "the forwarding address is a plain store, so two copies survive",
                        words -> new Forwarding(words) {
                            @Override
                            public int forward(int object, long header, int copy) {
                                memory.copy(object + 1, copy + 1, Header.words(header) - 1);
                                memory.storePlain(copy, header);
                                memory.storeRelease(object, Header.forwardedTo(copy));
                                return copy;
                            }
                        }),
                forwarding(
                        "publish-before-copy",
                        "the forwarding address is set before the copy is complete",
                        words -> new Forwarding(words) {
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
                        }),
                forwarding(
                        "heal-without-cas",
                        "healing a field overwrites a racing store",
                        words -> new Forwarding(words) {
                            @Override
                            public void heal(int address, int object, int copy) {
                                memory.storeRelease(address, copy);
                            }
                        }),
                barrier(
                        "atomics-no-barrier",
                        "compare-and-set and swap do not heal first",
                        (words, evacuator) -> new ReadBarrier(words, evacuator) {
                            @Override
                            public boolean compareAndSet(int address, int expected, int value) {
                                return memory.compareAndSet(address, expected, value);
                            }

                            @Override
                            public int swap(int address, int value) {
                                return (int) memory.getAndSet(address, value);
                            }
                        }),
                barrier(
                        "copy-no-barrier",
                        "bulk copy moves from-space references into scanned objects",
                        (words, evacuator) -> new ReadBarrier(words, evacuator) {
                            @Override
                            public void copy(int to, int from) {
                                memory.storeRelease(to, memory.loadAcquire(from));
                            }
                        }),
                new Fault(
                        "early-termination",
                        "from-space is reused while a mutator is inside the barrier",
                        new BakerParts() {
                            @Override
                            public boolean hasConfirmed(Handshake handshake) {
                                return true;
                            }
                        }),
                barrier(
                        "get-after-confirm",
                        "get copies an object between the last handshake and the clearing",
                        (words, evacuator) -> new ReadBarrier(words, evacuator) {
                            @Override
                            public int loadWeak(int address, boolean confirming) {
                                return super.loadWeak(address, false);
                            }
                        }),
                new Fault("weak-not-updated", "a weak reference keeps its target's old address", new BakerParts() {
                    @Override
                    public void updateWeak(Memory memory, int weak, int copy) {}
                })));
        faults.addAll(OrderingFaults.of(new BakerType()));
        return faults;
    }

    private static Fault barrier(String name, String summary, BiFunction<Memory, Evacuator, ReadBarrier> part) {
        return new Fault(name, summary, new BakerParts() {
            @Override
            public ReadBarrier readBarrier(Memory memory, Evacuator evacuator) {
                return part.apply(memory, evacuator);
            }
        });
    }

    private static Fault forwarding(String name, String summary, Function<Memory, Forwarding> part) {
        return new Fault(name, summary, new BakerParts() {
            @Override
            public Forwarding forwarding(Memory memory) {
                return part.apply(memory);
            }
        });
    }
}
