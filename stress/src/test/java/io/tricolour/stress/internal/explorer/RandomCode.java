package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Threads and a worker that make random accesses to a few words, with branches and dead values, while the inspector
 * watches some of the bits. Far more of their accesses race than a collector's do.
 */
final class RandomCode {
    private record Line(int kind, int word, long value, int skipUnless) {}

    private static final int KINDS = 16;
    private static final int LOAD = 0;
    private static final int STORE = 5;
    private static final int VOLATILE_STORE = 10;
    private static final int ALWAYS = -1;

    /** Every combination of the watched bits that the inspector was shown. */
    final Set<List<Long>> sights = new HashSet<>();

    private final Random random;
    private final long[] watched = new long[Toy.SPARE_WORDS];
    private final List<Line> workersStep;
    private final List<Block> threads = new ArrayList<>();

    RandomCode(long seed) {
        random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        Arrays.setAll(watched, word -> random.nextInt(3) == 0 ? random.nextInt(4) : 0);
        workersStep = lines(random.nextInt(3));
        threads.add(block("a", List.of(lines(1 + random.nextInt(4)), lines(random.nextInt(3)))));
        threads.add(block("b", List.of(lines(2 + random.nextInt(3)))));
    }

    /** A writes word 0 and then word 1. B reads word 1 only if it sees the first write, so the two never stand side by side. */
    static RandomCode raceBehindAFlag() {
        return new RandomCode(
                0,
                List.of(new Line(STORE, 0, 1, ALWAYS), new Line(STORE, 1, 1, ALWAYS)),
                List.of(new Line(LOAD, 0, 0, ALWAYS), new Line(LOAD, 1, 0, 1)));
    }

    /** Only a's store can be overtaken, and the verifier is the first to conflict with it. */
    static RandomCode watchedStoreThatIsOvertaken() {
        return new RandomCode(
                1,
                List.of(new Line(STORE, 0, 1, ALWAYS), new Line(LOAD, 1, 0, ALWAYS)),
                List.of(new Line(VOLATILE_STORE, 1, 1, ALWAYS), new Line(LOAD, 0, 0, ALWAYS)));
    }

    private RandomCode(long watchedInFirstWord, List<Line> first, List<Line> second) {
        random = new Random(0);
        watched[0] = watchedInFirstWord;
        workersStep = List.of();
        threads.add(block("a", List.of(first)));
        threads.add(block("b", List.of(second)));
    }

    Subject subject() {
        List<List<Line>> readAll = IntStream.range(0, Toy.SPARE_WORDS)
                .mapToObj(word -> List.of(new Line(LOAD, word, 0, ALWAYS)))
                .toList();
        Program program = new Program(
                new Demand(1, 1, 1, 1, threads.size()),
                1,
                0,
                block("setup", List.of()),
                threads,
                block("finally", readAll),
                1,
                outcome -> false);
        return Subject.of(Toy.type(Watcher::new), Map.of(), program);
    }

    private List<Line> lines(int count) {
        return Stream.generate(() -> new Line(
                        random.nextInt(KINDS),
                        random.nextInt(Toy.SPARE_WORDS - random.nextInt(3)),
                        random.nextInt(4),
                        random.nextInt(4) == 0 ? random.nextInt(2) : ALWAYS))
                .limit(count)
                .toList();
    }

    private static Block block(String name, List<List<Line>> statements) {
        return new Block() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public int statements() {
                return statements.size();
            }

            @Override
            public List<String> numbers() {
                return List.of("n");
            }

            @Override
            public int execute(int statement, Operations operations, long[] numbers) {
                numbers[0] = run(statements.get(statement), ((Toy.Context) operations.context()).toy(), numbers[0]);
                return DONE;
            }
        };
    }

    /** Returns the digits so far, and one more for each value that it keeps. */
    private static long run(List<Line> lines, Toy toy, long digits) {
        Memory memory = toy.memory;
        long kept = digits;
        long last = digits % 4;
        for (Line line : lines) {
            if (line.skipUnless != ALWAYS && line.skipUnless != Long.signum(last)) {
                continue;
            }
            int address = toy.spare + line.word;
            switch (line.kind) {
                case LOAD, 1, 2 -> kept = 4 * kept + (last = memory.loadAcquire(address));
                case 3 -> last = memory.loadPlain(address);
                case 4 -> kept = 4 * kept + (last = memory.loadBits(address, line.value));
                case STORE, 6, 7, 8 -> memory.storeRelease(address, line.value);
                case 9 -> memory.storePlain(address, last);
                case VOLATILE_STORE -> memory.storeVolatile(address, line.value);
                case 11 -> {
                    last = memory.loadPlain(address);
                    last = last == 0 && memory.compareAndSet(address, 0, line.value) ? 1 : 0;
                }
                case 12 -> memory.setBits(address, line.value);
                case 13 -> kept = 4 * kept + (last = memory.getAndClearBits(address, line.value));
                case 14 -> last = memory.compareAndSet(address, last, line.value) ? 1 : 0;
                default -> memory.copy(address, toy.spare + (int) line.value, 1);
            }
        }
        return kept;
    }

    private final class Watcher extends Toy {
        Watcher(Environment environment) {
            super(environment);
        }

        @Override
        public Worker newWorker(Host host) {
            return worker(() -> {
                run(workersStep, this, 0);
                return Step.CYCLE_DONE;
            });
        }

        @Override
        public boolean isConsistent() {
            sights.add(IntStream.range(0, SPARE_WORDS)
                    .mapToObj(word -> memory.loadBits(spare + word, watched[word]))
                    .toList());
            return true;
        }
    }
}
