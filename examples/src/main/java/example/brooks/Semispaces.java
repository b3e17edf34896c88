package example.brooks;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/**
 * Two semispaces of objects, each laid out as {@code | link | forwarding pointer | header | fields | data |}, and the
 * stack of grey copies. Every method is lock-free.
 *
 * <p>All who race to copy an object make a copy, and one wins. So that to-space cannot overflow, the program gets only
 * a share of it: one part in (mutators + 1). {@code baker} takes every lost copy back, and is much longer for it.
 */
class Semispaces {
    static final int PREFIX = 2;
    static final int FORWARDING = -1;
    private static final int LINK = -2;

    // A link holds the next grey copy plus one.
    private static final int NOT_GREY = 0;
    private static final int LAST_GREY = 1;

    // The forwarding pointer of a copy that lost its race.
    private static final int LOST = 0;

    final Memory memory;
    private final int base;
    private final int size;
    private final int share;
    private final int toSpaceWord;
    private final int usedWords;
    private final int roomWord;
    private final int triggerWord;
    private final int greyWord;
    private final int wordsCopied;

    Semispaces(Environment environment) {
        this.memory = environment.memory();
        this.base = environment.heapBase();
        this.size = environment.heapWords() / 2;
        this.share = size / (environment.roots().mutators() + 1);
        this.toSpaceWord = environment.reserve("to-space", 1);
        this.usedWords = environment.reserve("used", 2);
        this.roomWord = environment.reserve("room", 1);
        this.triggerWord = environment.reserve("trigger", 1);
        this.greyWord = environment.reserve("grey", 1);
        this.wordsCopied = environment.counter(HeapStatistics.WORDS_COPIED);
    }

    /** The heap in which the program's share is this many words. */
    static long heapFor(long words, int mutators) {
        return 2 * words * (mutators + 1);
    }

    /** Where an object is now: at this address, or at its copy's. */
    int current(int object) {
        return object == 0 ? 0 : (int) memory.loadAcquire(object + FORWARDING);
    }

    /** A new, zeroed object in to-space, or 0 if the program's share is used up. */
    int allocate(int fields, int dataWords, Host host) {
        long header = Header.of(fields, dataWords);
        int words = Header.words(header);
        long room;
        do {
            room = memory.loadVolatile(roomWord);
            if (room < PREFIX + words) {
                return 0;
            }
        } while (!memory.compareAndSet(roomWord, room, room - PREFIX - words));
        if (room < memory.loadPlain(triggerWord)) {
            host.requestCycle();
        }
        int object = place(words, NOT_GREY);
        memory.storePlain(object, header);
        memory.fill(object + 1, words - 1, 0);
        return object;
    }

    /** The object's address in to-space, after copying it there if nobody has. */
    int evacuate(int object, Host host) {
        if (!isInFromSpace(object)) {
            return object;
        }
        int current = current(object);
        if (current != object) {
            return current;
        }
        long header = Header.shape(memory, object);
        int words = Header.words(header);
        int copy = place(words, Header.fields(header) > 0 ? LAST_GREY : NOT_GREY);
        memory.copy(object, copy, words);
        host.work(2L * words);
        if (!tryForward(object, copy)) {
            takeBack(copy, header);
            return current(object);
        }
        host.count(wordsCopied, words);
        if (Header.fields(header) > 0) {
            pushGrey(copy);
        }
        return copy;
    }

    /** Publishes a finished copy, unless another has been. */
    boolean tryForward(int object, int copy) {
        return memory.compareAndSet(object + FORWARDING, object, copy);
    }

    /** Frees a lost copy if nothing lies behind it. Each layout that a race can leave multiplies a search's states. */
    private void takeBack(int copy, long header) {
        int space = spaceOf(copy);
        int start = copy - PREFIX - base - space * size;
        int words = PREFIX + Header.words(header);
        memory.discard(copy - PREFIX, words);
        if (!memory.compareAndSet(usedWords + space, start + words, start)) {
            memory.storePlain(copy + FORWARDING, LOST);
            memory.storePlain(copy, header);
        }
    }

    private int place(int words, int link) {
        int space = toSpace();
        int object = base + space * size + (int) memory.getAndAdd(usedWords + space, PREFIX + words) + PREFIX;
        memory.storePlain(object + LINK, link);
        memory.storePlain(object + FORWARDING, object);
        return object;
    }

    private void pushGrey(int copy) {
        long top;
        do {
            top = memory.loadVolatile(greyWord);
            memory.storePlain(copy + LINK, top + 1);
        } while (!memory.compareAndSet(greyWord, top, copy));
    }

    /** A grey copy, or 0. No copy is pushed twice, so an unchanged top means an unchanged link. */
    int popGrey() {
        int top;
        do {
            top = (int) memory.loadVolatile(greyWord);
        } while (top != 0 && !memory.compareAndSet(greyWord, top, memory.loadPlain(top + LINK) - 1));
        return top;
    }

    void blacken(int copy) {
        memory.storePlain(copy + LINK, NOT_GREY);
    }

    boolean isGrey(int copy) {
        return memory.loadPlain(copy + LINK) != NOT_GREY;
    }

    /** Room that is taken back then looks like room that was never used. */
    void initialise() {
        memory.discard(base, 2 * size);
        freeFromSpace();
    }

    /** Only while the world is stopped. */
    void flip() {
        memory.storePlain(toSpaceWord, 1 - toSpace());
    }

    /** Only while the world is stopped. The next cycle is to begin when half of the room that is left has gone. */
    void freeFromSpace() {
        int from = 1 - toSpace();
        memory.discard(base + from * size, used(from));
        memory.storePlain(usedWords + from, 0);
        long room = (long) share - used(1 - from);
        memory.storePlain(roomWord, room);
        memory.storePlain(triggerWord, room / 2);
    }

    boolean isInFromSpace(int reference) {
        return reference != 0 && spaceOf(reference) != toSpace();
    }

    boolean isInUse(int address) {
        int space = spaceOf(address);
        return address - base - space * size < used(space);
    }

    boolean isAllocated(int object) {
        return object - PREFIX >= base && isInUse(object) && current(object) != LOST;
    }

    long usedWords() {
        return (long) used(0) + used(1);
    }

    /** Only between cycles, when from-space is empty. */
    void forEachObject(IntConsumer visitor) {
        int start = base + toSpace() * size;
        int end = start + used(toSpace());
        for (int object = start + PREFIX; object < end; object += Header.words(Header.shape(memory, object)) + PREFIX) {
            if (current(object) != LOST) {
                visitor.accept(object);
            }
        }
    }

    private int toSpace() {
        return (int) memory.loadPlain(toSpaceWord);
    }

    private int spaceOf(int address) {
        return address < base + size ? 0 : 1;
    }

    private int used(int space) {
        return (int) memory.loadPlain(usedWords + space);
    }
}
