package io.tricolour.baselines.internal.trace;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.parts.RootSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies objects out of from-space and leaves forwarding words, for one actor. Which field is visited next is the
 * caller's choice. It can also promote old objects to a second destination, and mark those that do not move.
 */
public final class Evacuator {
    public static final int NOTHING_COPIED = 0;

    // Up to here a loop is quicker than a call to the bulk copy.
    private static final int LARGEST_COPIED_BY_WORD = 8;

    /** What all actors' evacuators share. */
    public record Setup(Memory memory, int wordsCopied, int objectsCopied, int wordsScanned) {
        public static Setup of(Environment environment) {
            return new Setup(
                    environment.memory(),
                    environment.counter(HeapStatistics.WORDS_COPIED),
                    environment.counter(Counters.OBJECTS_COPIED),
                    environment.counter(Counters.WORDS_SCANNED));
        }
    }

    private final Setup setup;
    private final Memory memory;
    private final @Nullable Promotion promotion;
    private final @Nullable Shader shader;
    private int fromStart;
    private int fromEnd;
    private int free;
    private int wordsCopied;
    private int objectsCopied;
    private long wordsScanned;
    private int rootsVisited;
    private long otherWork;

    public Evacuator(Setup setup, @Nullable Promotion promotion, @Nullable Shader shader) {
        this.setup = setup;
        this.memory = setup.memory();
        this.promotion = promotion;
        this.shader = shader;
    }

    public void begin(int fromSpaceStart, int fromSpaceEnd, int toSpaceStart) {
        fromStart = fromSpaceStart;
        fromEnd = fromSpaceEnd;
        free = toSpaceStart;
        wordsCopied = 0;
        objectsCopied = 0;
        wordsScanned = 0;
        rootsVisited = 0;
        otherWork = 0;
    }

    public Memory memory() {
        return memory;
    }

    /** Where the next copy goes in to-space. */
    public int free() {
        return free;
    }

    /** Hands each root to {@code visitor}, which is to {@link #visit} it once. */
    public void visitRoots(RootSet roots, IntConsumer visitor) {
        for (int root = roots.first(); root != RootSet.END; root = roots.after(root)) {
            visitor.accept(root);
            rootsVisited++;
        }
    }

    /** Brings a root or a field up to date. Returns the copy if this visit made it, or {@link #NOTHING_COPIED}. */
    public int visit(int address) {
        wordsScanned++;
        return update(address);
    }

    /** Visits each field of an object, and returns the address after the object. */
    public int scan(int object) {
        long header = memory.loadPlain(object);
        int end = Header.field(object, Header.fields(header));
        for (int field = object + 1; field < end; field++) {
            update(field);
        }
        wordsScanned += Header.fields(header);
        otherWork++;
        return end + Header.dataWords(header);
    }

    /** After the trace and before {@link #finish}: where an object is that was there before it, or 0 if it has died. */
    public int survivor(int object) {
        if (object < fromStart || object >= fromEnd) {
            return shader == null || shader.survives(object) ? object : 0;
        }
        long header = memory.loadPlain(object);
        return Header.isForwarded(header) ? Header.forwardee(header) : 0;
    }

    /** Declares from-space dead, and reports. */
    public void finish(Host host) {
        memory.discard(fromStart, fromEnd - fromStart);
        host.count(setup.wordsCopied(), wordsCopied);
        host.count(setup.objectsCopied(), objectsCopied);
        host.count(setup.wordsScanned(), wordsScanned - rootsVisited);
        // Each copy also writes a forwarding word and the field that led to it.
        host.work(wordsScanned + 2L * wordsCopied + 2L * objectsCopied + otherWork);
    }

    private int update(int address) {
        int object = (int) memory.loadPlain(address);
        if (object < fromStart || object >= fromEnd) {
            if (shader != null) {
                shader.shade(object);
            }
            return NOTHING_COPIED;
        }
        long header = memory.loadPlain(object);
        if (Header.isForwarded(header)) {
            memory.storePlain(address, Header.forwardee(header));
            otherWork += 2;
            return NOTHING_COPIED;
        }
        int copy = copy(object, header);
        memory.storePlain(address, copy);
        return copy;
    }

    private int copy(int object, long header) {
        int words = Header.words(header);
        int copy = promotion == null ? Promotion.STAYS : promotion.place(header, words, free);
        long newHeader = header & ~Header.FLAGS;
        if (copy == Promotion.STAYS) {
            copy = free;
            free += words;
            newHeader = promotion == null ? header : promotion.older(header);
        }
        memory.storePlain(copy, newHeader);
        if (words > LARGEST_COPIED_BY_WORD) {
            memory.copy(object + 1, copy + 1, words - 1);
        } else {
            for (int word = 1; word < words; word++) {
                memory.storePlain(copy + word, memory.loadPlain(object + word));
            }
        }
        memory.storePlain(object, Header.forwardedTo(copy));
        wordsCopied += words;
        objectsCopied++;
        return copy;
    }
}
