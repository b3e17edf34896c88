package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.CycleKind;
import io.tricolour.core.parts.CardTable;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.WakeUp;

/** The dirty cards of {@link Sticky}, its remembered fields, and the refiner that turns the first into the second. */
class Refinement {
    /** Makes this part, or a faulty one. */
    interface Maker {
        Refinement make(Environment environment, BlockSpace space, Marks marks, Handshake handshake);
    }

    private static final long REFINING = 1;
    private static final long SHUT_OUT = 2;
    private static final int LARGEST_CARD_BYTES = 1 << 20;
    private static final int MOST_CARDS_PER_WAKE_UP = 1 << 20;
    private static final int WORK_PER_SET_ACCESS = 4;

    final CardTable cards;
    final int cardsPerWakeUp;
    final WakeUp refiner;
    private final Memory memory;
    private final BlockSpace space;
    private final Marks marks;
    private final Handshake handshake;
    private final IndexSet remembered;
    private final int heapBase;
    private final int turnWord;
    private final int cardsRefined;

    Refinement(Environment environment, BlockSpace space, Marks marks, Handshake handshake) {
        this.memory = environment.memory();
        this.space = space;
        this.marks = marks;
        this.handshake = handshake;
        this.heapBase = environment.heapBase();
        this.cards = new CardTable(environment, cardWords(environment, space.blockWords()));
        this.cardsPerWakeUp = environment.options().integer(Sticky.REFINE_AFTER.name(), 1, MOST_CARDS_PER_WAKE_UP);
        this.remembered = new IndexSet(environment, "remembered fields", environment.heapWords());
        this.turnWord = environment.reserve("refiner's turn", 1);
        this.cardsRefined = environment.counter("cards-refined");
        this.refiner = environment.addWorker("refiner", Refiner::new);
    }

    /** A card lies in one block, which its old object keeps in use. The next block may be changing hands. */
    private static int cardWords(Environment environment, int blockWords) {
        int words = (int) environment.options().bytes(Sticky.CARD.name(), Long.BYTES, LARGEST_CARD_BYTES) / Long.BYTES;
        while (blockWords % words != 0) {
            words--;
        }
        return words;
    }

    /** False while the refiner is in a step. It begins no other, so ask again. */
    boolean tryShutOutRefiner() {
        memory.setBits(turnWord, SHUT_OUT);
        return memory.loadAcquire(turnWord) == SHUT_OUT;
    }

    /** It may have been woken in vain during the sweep. */
    void letRefinerIn(Host host) {
        memory.storeVolatile(turnWord, 0);
        if (cards.hasDirty()) {
            refiner.wake(host);
        }
    }

    /** Refines cards for about {@code budget} words, and returns the work done: 0 if none was dirty. */
    int refine(int black, int budget, Host host) {
        long work = 0;
        while (work < budget) {
            int start = cards.takeDirty();
            if (start == CardTable.NONE) {
                break;
            }
            host.count(cardsRefined, 1);
            work += WORK_PER_SET_ACCESS + refineCard(start, black, host);
        }
        return (int) Math.min(work, Integer.MAX_VALUE);
    }

    int refineCard(int start, int black, Host host) {
        host.note("cleans card {}", cards.cardOf(start));
        return scanCard(start, black, host);
    }

    /** Other cells of the card may be free, dead or being made. One read of the header tells those from old objects. */
    final int scanCard(int start, int black, Host host) {
        int end = start + cards.cardWords();
        int first = space.cellAt(start);
        int cellWords = space.cellWordsAt(first);
        int work = 0;
        for (int cell = first; cell < end; cell += cellWords) {
            long header = memory.loadPlain(cell);
            int fields = Marks.isBlack(header, black) ? Header.fields(header) : 0;
            int from = Math.max(start, Header.field(cell, 0));
            work += 1 + rememberYoung(from, Math.min(end, Header.field(cell, fields)), host);
        }
        return work;
    }

    private int rememberYoung(int from, int to, Host host) {
        int work = 0;
        for (int field = from; field < to; field++) {
            int target = (int) memory.loadVolatile(field);
            work += target == 0 ? 1 : 2;
            if (target != 0 && marks.isYoung(target)) {
                remembered.add(field - heapBase);
                host.note("remembers {word}", field);
                work += WORK_PER_SET_ACCESS;
            }
        }
        return work;
    }

    /** Forgets fields for about {@code budget} words, and returns the work done. They are roots of a minor cycle. */
    int takeRemembered(CycleKind kind, int black, int budget) {
        int work = 0;
        while (work < budget) {
            int offset = remembered.take();
            if (offset == IndexSet.NONE) {
                break;
            }
            work += WORK_PER_SET_ACCESS + (kind == CycleKind.MINOR ? marks.shadeRoots(heapBase + offset, 1, black) : 0);
        }
        return work;
    }

    /** Works between cycles. It has the turn only within a step, so it has no state. */
    private final class Refiner implements ExtraWorker {
        private final Host host;

        Refiner(Host host) {
            this.host = host;
        }

        @Override
        public Step step(int budget) {
            if (!cards.hasDirty() || !memory.compareAndSet(turnWord, 0, REFINING)) {
                return Step.WAITING;
            }
            host.work(refine(Phase.black(Handshake.code(handshake.request())), budget, host));
            memory.getAndClearBits(turnWord, REFINING);
            return Step.WORKED;
        }

        @Override
        public void keepState(SavedState state) {}
    }
}
