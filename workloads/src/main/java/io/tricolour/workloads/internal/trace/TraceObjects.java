package io.tricolour.workloads.internal.trace;

import java.util.Arrays;

/** What is known of each object of a trace. They are numbered from 1 in order of allocation; 0 is null. */
final class TraceObjects {
    /** The last use of an object that is still a root when the trace ends. */
    static final long FOR_EVER = Long.MAX_VALUE;

    private int[] bytes = new int[1024];
    private int[] fields = new int[bytes.length];
    private long[] lastUse = new long[bytes.length];
    private int[] countAtLastUse = new int[bytes.length];
    private int count;
    private long totalWords;
    private int largestWords;

    int add(int size, int referenceFields) {
        if (++count == bytes.length) {
            bytes = Arrays.copyOf(bytes, count + count / 2);
            fields = Arrays.copyOf(fields, bytes.length);
            lastUse = Arrays.copyOf(lastUse, bytes.length);
            countAtLastUse = Arrays.copyOf(countAtLastUse, bytes.length);
        }
        bytes[count] = size;
        fields[count] = referenceFields;
        totalWords += words(count);
        largestWords = Math.max(largestWords, words(count));
        return count;
    }

    /** Notes that this step of the replay needs the object. */
    void use(int object, long step) {
        lastUse[object] = step;
        countAtLastUse[object] = count;
    }

    long lastUse(int object) {
        return lastUse[object];
    }

    /** The most objects that are between their allocation and their last use at one time. */
    int mostInUse() {
        int[] released = new int[count + 1];
        int inUse = 0;
        int most = 0;
        for (int object = 1; object <= count; object++) {
            most = Math.max(most, ++inUse);
            released[countAtLastUse[object]]++;
            inUse -= released[object];
        }
        return most;
    }

    int count() {
        return count;
    }

    /** The size that the trace gives. */
    int bytes(int object) {
        return bytes[object];
    }

    int fields(int object) {
        return fields[object];
    }

    /** What fills the object to its size, but at least the one word that tells which object it is. */
    int dataWords(int object) {
        return Math.max(1, (bytes[object] + Long.BYTES - 1) / Long.BYTES - 1 - fields[object]);
    }

    int words(int object) {
        return 1 + fields[object] + dataWords(object);
    }

    long totalWords() {
        return totalWords;
    }

    int largestWords() {
        return largestWords;
    }
}
