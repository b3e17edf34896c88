package io.tricolour.explorer.internal.search;

import io.tricolour.core.spi.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Accesses to a toy's spare words. They fold the values that they keep into {@code digits}, and return that. */
interface Code {
    long run(Memory memory, int spare, long digits);

    /** Any kinds of access, with branches and dead values. */
    static Code random(Random random, int length) {
        List<Line> lines =
                Stream.generate(() -> Line.random(random)).limit(length).toList();
        return (memory, spare, digits) -> Line.runAll(lines, memory, spare, digits);
    }

    /** The same with every ordering, and mostly the weak ones. */
    static Code randomlyOrdered(Random random, int length) {
        List<Line> lines = Stream.generate(() -> Line.randomlyOrdered(random))
                .limit(length)
                .toList();
        return (memory, spare, digits) -> Line.runAll(lines, memory, spare, digits);
    }

    /** A thread of a litmus test: an access to one word and then to the next, with any access or a fence between. */
    static Code passingOn(Random random, int from, int to) {
        List<Line> lines = new ArrayList<>(List.of(Line.onWord(random, from)));
        for (int between = random.nextInt(3); between > 0; between--) {
            lines.add(Line.onWord(random, random.nextInt(Toy.SPARE_WORDS)));
        }
        lines.add(Line.onWord(random, to));
        return (memory, spare, digits) -> Line.runAll(lines, memory, spare, digits);
    }

    record Line(int kind, int word, long value, int skipUnless) {
        private static final int KINDS = 16;
        private static final int MORE_KINDS = 15;
        private static final int KEPT_CAS = KINDS + MORE_KINDS;
        private static final int ALWAYS = -1;

        static Line random(Random random) {
            return new Line(
                    random.nextInt(KINDS),
                    random.nextInt(Toy.SPARE_WORDS - random.nextInt(3)),
                    random.nextInt(4),
                    random.nextInt(4) == 0 ? random.nextInt(2) : ALWAYS);
        }

        static Line randomlyOrdered(Random random) {
            return new Line(
                    random.nextInt(3) == 0 ? random.nextInt(KINDS) : KINDS + random.nextInt(MORE_KINDS),
                    random.nextInt(5) / 2,
                    random.nextInt(6) == 0 ? 0 : 1 + random.nextInt(3),
                    random.nextInt(8) == 0 ? random.nextInt(2) : ALWAYS);
        }

        static Line onWord(Random random, int word) {
            int[] kinds = {0, 4, 5, 5, 10, 12, 13, 16, 16, 20, 22, 28, 28, 28, KEPT_CAS, KEPT_CAS};
            int skipUnless = random.nextInt(8) == 0 ? random.nextInt(2) : ALWAYS;
            return new Line(kinds[random.nextInt(kinds.length)], word, random.nextInt(4), skipUnless);
        }

        static long runAll(List<Line> lines, Memory memory, int spare, long digits) {
            long kept = digits;
            long last = digits % 4;
            for (Line line : lines) {
                if (line.skipUnless != ALWAYS && line.skipUnless != Long.signum(last)) {
                    continue;
                }
                int address = spare + line.word;
                switch (line.kind) {
                    case 0, 1, 2 -> kept = 4 * kept + (last = memory.loadAcquire(address));
                    case 3 -> last = memory.loadPlain(address);
                    case 4 -> kept = 4 * kept + (last = memory.loadBits(address, line.value));
                    case 5, 6, 7, 8 -> memory.storeRelease(address, line.value);
                    case 9 -> memory.storePlain(address, last);
                    case 10 -> memory.storeVolatile(address, line.value);
                    case 11 -> {
                        last = memory.loadPlain(address);
                        last = last == 0 && memory.compareAndSet(address, 0, line.value) ? 1 : 0;
                    }
                    case 12 -> memory.setBits(address, line.value);
                    case 13 -> kept = 4 * kept + (last = memory.getAndClearBits(address, line.value));
                    case 14 -> last = memory.compareAndSet(address, last, line.value) ? 1 : 0;
                    case 15 -> memory.copy(address, spare + (int) line.value, 1);
                    case 16, 17, 18, 19, 24 -> kept = 4 * kept + (last = memory.loadPlain(address));
                    case 20, 21 -> kept = 4 * kept + (last = memory.loadVolatile(address));
                    case 22 -> memory.fence();
                    case 23 -> memory.storeVolatile(address, line.value);
                    case 25, 26, 27 -> memory.storeRelease(address, line.value);
                    case KEPT_CAS ->
                        kept = 4 * kept + (last = memory.compareAndSet(address, line.value % 2, 2) ? 1 : 0);
                    default -> memory.storePlain(address, line.value);
                }
            }
            return kept;
        }
    }
}
