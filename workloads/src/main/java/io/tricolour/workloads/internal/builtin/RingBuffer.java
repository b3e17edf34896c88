package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;
import static io.tricolour.workloads.internal.builtin.SelfChecking.scramble;

import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.WorkloadThread;

/** Each mutator keeps its latest messages in one array. An operation checks the oldest and puts a new one in its place. */
record RingBuffer(int window, int messages, int messageWords, int mutators, long seed) implements SelfChecking {
    private static final int RING = 0;
    private static final int MESSAGE = 1;

    @Override
    public Demand demand() {
        return new Demand(
                mutators * (1L + messages),
                wordsWith(messages),
                wordsWith(Math.min(messages, window + 1)),
                1 + Math.max(window, messageWords),
                mutators);
    }

    /** Capped far above any heap, so that a collector may multiply it. */
    private long wordsWith(int messageCount) {
        return mutators * Math.min(1 + window + messageCount * (1L + messageWords), 1L << 44);
    }

    @Override
    public int slots() {
        return MESSAGE + 1;
    }

    @Override
    public long operations() {
        return (long) mutators * messages;
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        Mutator mutator = thread.mutator();
        long stream = scramble(scramble(seed) + thread.index());
        Sequence words = new Sequence(messageWords);
        long checksum = 0;
        mutator.allocate(RING, window, 0);
        for (int number = 0; number < messages; number++) {
            thread.beginOperation();
            if (number >= window) {
                checksum = fold(checksum, readBack(mutator, stream, number - window));
            }
            send(mutator, words, stream, number);
            thread.endOperation();
        }
        for (int number = Math.max(0, messages - window); number < messages; number++) {
            checksum = fold(checksum, readBack(mutator, stream, number));
        }
        return checksum;
    }

    private void send(Mutator mutator, Sequence words, long stream, int number) {
        long first = scramble(stream + number);
        mutator.allocate(MESSAGE, 0, messageWords);
        words.write(mutator, MESSAGE, first);
        mutator.store(RING, number % window, MESSAGE);
    }

    /** Reads both ends of a message, and a word between them that differs from one message to the next. */
    private long readBack(Mutator mutator, long stream, int number) {
        long first = scramble(stream + number);
        mutator.load(MESSAGE, RING, number % window);
        return readWord(mutator, first, 0)
                + readWord(mutator, first, number % messageWords)
                + readWord(mutator, first, messageWords - 1);
    }

    private static long readWord(Mutator mutator, long first, int word) {
        return expect("a word of a message", first + word, mutator.readData(MESSAGE, word));
    }
}
