package io.tricolour.core.parts;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * How a collector talks to its mutators: one request word that all of them poll, and a status word for each. A
 * <em>request</em> carries a code of the collector's choosing, 0 at first. A soft one is answered by each mutator alone,
 * between two operations; a stop holds them all until the next request.
 *
 * <p>{@link HandshakeMutator} is the mutator's side, and a {@link Round} collects the answers. One actor at a time may
 * post, and only once the last request has been answered, except that nobody need wait for the one that ends a stop.
 * Any actor may try to stop. Every method is wait-free.
 *
 * <p>Posting stores the request and then loads the statuses; joining stores a status and then loads the request. Both
 * are volatile, so a thread that joins either sees the request or is waited for.
 */
public final class Handshake {
    /** The name under which it reserves the request word, by which stories and pause figures know of requests. */
    public static final String REQUEST_WORD = "request";

    /** The name under which it reserves the status words. */
    public static final String STATUS_WORDS = "status";

    static final long ABSENT = 0;
    static final long PARKED = 1;
    static final long JOINING = 2;

    // Flips with each post, so that an answer to the last request cannot pass for one to an equal request.
    private static final long TOGGLE = 1;
    private static final long STOP = 2;
    private static final int CODE_SHIFT = 2;

    private final Memory memory;
    private final int requestWord;
    private final int firstStatus;
    private final int spacing;
    private final int mutators;

    /** Reserves the words. */
    public Handshake(Environment environment) {
        this.memory = environment.memory();
        this.spacing = environment.spacing();
        this.mutators = environment.roots().mutators();
        this.requestWord = environment.reserve(REQUEST_WORD, 1);
        this.firstStatus = environment.reserve(STATUS_WORDS, mutators * spacing);
    }

    /** The current request. */
    public long request() {
        return memory.loadVolatile(requestWord);
    }

    /** The collector's code in a request. */
    public static int code(long request) {
        return (int) (request >>> CODE_SHIFT);
    }

    /** Whether a request stops the world. */
    public static boolean isStop(long request) {
        return (request & STOP) != 0;
    }

    /** Posts a soft request, which also ends a stop, and returns it. The code is not negative. */
    public long post(int code) {
        long last = request();
        long toggle = !isStop(last) && code(last) == code ? ~last & TOGGLE : 0;
        long next = (long) code << CODE_SHIFT | toggle;
        memory.storeVolatile(requestWord, next);
        return next;
    }

    /** Asks all mutators to stop, unless the request is no longer {@code seen} or is a stop. One of several wins. */
    public boolean tryStop(long seen, int code) {
        return !isStop(seen) && memory.compareAndSet(requestWord, seen, stop(code));
    }

    /** Whether all have answered a request, or stopped for it. Unlike a {@link Round}, any actor may ask. */
    public boolean isAnswered(long request) {
        for (int mutator = 0; mutator < mutators; mutator++) {
            long status = status(mutator);
            if (status != ABSENT && status != PARKED && status != answered(request)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a mutator is attached, parked or not. One that is not has no roots. */
    public boolean isAttached(int mutator) {
        return status(mutator) != ABSENT;
    }

    static long stop(int code) {
        return (long) code << CODE_SHIFT | STOP;
    }

    static long answered(long request) {
        return JOINING + 1 + request;
    }

    int mutators() {
        return mutators;
    }

    int requestWord() {
        return requestWord;
    }

    int statusWord(int mutator) {
        return firstStatus + mutator * spacing;
    }

    long status(int mutator) {
        return memory.loadVolatile(statusWord(mutator));
    }
}
