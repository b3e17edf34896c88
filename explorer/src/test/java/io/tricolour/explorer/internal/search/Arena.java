package io.tricolour.explorer.internal.search;

import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.StopTheWorldMutator;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Roots;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Bumps through the heap, and frees all of it once no root is set. It has one flaw, or none. */
final class Arena extends StopTheWorldCollector {
    enum Flaw {
        NONE,
        TAKES_FULL_FOR_BUSY,
        FREES_ONLY_WHEN_TOLD,
        ALWAYS_SEES_ROOM,
        LOSES_ROOM_IN_A_RACE,
        LOSES_ROOM_AT_A_FAILURE,
        LOSES_RESERVE_IN_A_RACE,
        FAILS_AT_THE_BRIM,
        READS_TOP_TWICE
    }

    private final Flaw flaw;
    private final Roots places;
    private final int base;
    private final int words;
    private final int top;
    private final int lost;

    private Arena(Environment environment, Flaw flaw) {
        super(environment);
        this.flaw = flaw;
        this.places = environment.roots();
        this.base = environment.heapBase();
        this.words = environment.heapWords();
        this.top = environment.reserve("top", 1);
        this.lost = environment.reserve("lost", 1);
    }

    static CollectorType with(Flaw flaw) {
        return Toy.type(environment -> new Arena(environment, flaw));
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return new Reclaimer() {
            @Override
            public void collect() {
                if (IntStream.range(places.firstGlobal(), places.slot(places.mutators(), 0))
                        .allMatch(root -> memory.loadPlain(root) == 0)) {
                    memory.discard(base, words);
                    memory.storePlain(top, 0);
                }
            }

            @Override
            public void collectFor(int wanted) {
                if (flaw != Flaw.FREES_ONLY_WHEN_TOLD) {
                    collect();
                }
            }
        };
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new StopTheWorldMutator(this, id, host) {
            @Override
            public boolean allocate(int into, int fields, int dataWords) {
                int size = 1 + fields + dataWords;
                long offset = memory.loadAcquire(top);
                if (!fits(offset, size)) {
                    if (flaw == Flaw.FAILS_AT_THE_BRIM && offset > 0) {
                        throw new IllegalStateException("past the end");
                    }
                    loseIf(flaw == Flaw.LOSES_ROOM_AT_A_FAILURE);
                    if (flaw == Flaw.TAKES_FULL_FOR_BUSY) {
                        foundAllocatorBusy();
                    }
                    return false;
                }
                if (!memory.compareAndSet(top, offset, offset + size)) {
                    loseIf(flaw == Flaw.LOSES_ROOM_IN_A_RACE || flaw == Flaw.LOSES_RESERVE_IN_A_RACE);
                    foundAllocatorBusy();
                    return false;
                }
                memory.fill(base + (int) offset, size, 0);
                memory.storePlain(base + (int) offset, Header.of(fields, dataWords));
                setRoot(into, base + (int) offset);
                return true;
            }

            @Override
            protected boolean hasRoom(int size) {
                return flaw == Flaw.ALWAYS_SEES_ROOM || fits(memory.loadPlain(top), size);
            }

            @Override
            protected void onLeave() {}
        };
    }

    private boolean fits(long offset, int size) {
        return offset + size <= words - (flaw == Flaw.LOSES_RESERVE_IN_A_RACE ? 0 : memory.loadAcquire(lost));
    }

    private void loseIf(boolean loses) {
        if (loses) {
            memory.storeRelease(lost, 1);
        }
    }

    @Override
    public long usedWords() {
        long used = memory.loadAcquire(top);
        if (flaw == Flaw.READS_TOP_TWICE && used != 0) {
            return used * used / memory.loadAcquire(top);
        }
        return used + (flaw == Flaw.LOSES_RESERVE_IN_A_RACE ? memory.loadAcquire(lost) : 0);
    }

    @Override
    public Colour colourAt(int address) {
        return isAllocated(address) ? Colour.WHITE : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return object - base < memory.loadAcquire(top);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        for (int object = base; isAllocated(object); object += Header.words(memory.loadPlain(object))) {
            visitor.accept(object);
        }
    }
}
