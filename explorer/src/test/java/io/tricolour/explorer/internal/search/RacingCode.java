package io.tricolour.explorer.internal.search;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Threads and a worker that run {@link Code} on a few words, while the inspector watches some of the bits. Far more of
 * their accesses race than a collector's do.
 */
final class RacingCode {
    private static final Code NOTHING = (memory, spare, digits) -> digits;
    private static final int BITS_OF_A_FINAL_VALUE = 8;
    private static final int KINDS_OF_OPERATION = 4;

    /** Every combination of the watched bits that the inspector was shown. */
    final Set<List<Long>> sights = ConcurrentHashMap.newKeySet();

    private final long[] watched = new long[Toy.SPARE_WORDS];
    private Code workersStep = NOTHING;
    private List<Code> operations = List.of();
    private Subject subject;

    private RacingCode() {}

    /** A scenario of two threads, the second with one statement. */
    static RacingCode of(int watchedWord, List<Code> first, Code second) {
        RacingCode code = new RacingCode();
        code.watched[watchedWord] = -1;
        return code.asScenario(List.of(first, List.of(second)));
    }

    /** A scenario of threads with one statement each. */
    static RacingCode ofThreads(List<Code> threads) {
        return new RacingCode().asScenario(threads.stream().map(List::of).toList());
    }

    static RacingCode randomScenario(long seed) {
        Random random = seeded(seed);
        RacingCode code = withRandomWatch(random);
        code.workersStep = Code.random(random, random.nextInt(3));
        return code.asScenario(List.of(
                List.of(Code.random(random, 1 + random.nextInt(4)), Code.random(random, random.nextInt(3))),
                List.of(Code.random(random, 2 + random.nextInt(3)))));
    }

    /** Two long threads or three short ones, with every ordering and so few words that news gets around. */
    static RacingCode randomOrderings(long seed) {
        Random random = seeded(seed);
        RacingCode code = withRandomWatch(random);
        int threads = random.nextInt(4) == 0 ? 3 : 2;
        return code.asScenario(Stream.generate(() -> List.of(
                        Code.randomlyOrdered(random, threads == 3 ? 2 + random.nextInt(2) : 3 + random.nextInt(3))))
                .limit(threads)
                .toList());
    }

    /** Two or three threads in a ring, each sharing a word with the next, which is the shape of every weak outcome. */
    static RacingCode randomRing(long seed) {
        Random random = seeded(seed);
        int threads = random.nextInt(3) == 0 ? 3 : 2;
        return withRandomWatch(random)
                .asScenario(IntStream.range(0, threads)
                        .mapToObj(thread -> List.of(Code.passingOn(random, thread, (thread + 1) % threads)))
                        .toList());
    }

    /** Any program of a mutator whose loads, stores, swaps and CASes are random code, and show what they have read. */
    static RacingCode randomOperations(long seed) {
        Random random = seeded(seed);
        RacingCode code = withRandomWatch(random);
        code.workersStep = Code.random(random, 3 + random.nextInt(3));
        code.operations = Stream.generate(() -> Code.random(random, 2 + random.nextInt(3)))
                .limit(KINDS_OF_OPERATION)
                .toList();
        AnyProgram size = new AnyProgram(1, 1, 1, 1, 2);
        code.subject = Subject.of(Toy.type(environment -> code.new Watcher(environment)), Map.of(), size);
        return code;
    }

    /** What a spare word held at the end of a scenario. */
    static long finalValue(Map<String, Long> outcome, int word) {
        return outcome.get("finally.n") >>> (BITS_OF_A_FINAL_VALUE * word) & ((1 << BITS_OF_A_FINAL_VALUE) - 1);
    }

    Subject subject() {
        return subject;
    }

    private static Random seeded(long seed) {
        return new Random(seed * 0x9E37_79B9_7F4A_7C15L);
    }

    private static RacingCode withRandomWatch(Random random) {
        RacingCode code = new RacingCode();
        Arrays.setAll(code.watched, word -> random.nextInt(3) == 0 ? random.nextInt(4) : 0);
        return code;
    }

    private RacingCode asScenario(List<List<Code>> threads) {
        List<Code> readAll = IntStream.range(0, Toy.SPARE_WORDS)
                .<Code>mapToObj(word -> (memory, spare, digits) ->
                        digits | memory.loadAcquire(spare + word) << (BITS_OF_A_FINAL_VALUE * word))
                .toList();
        Scenario scenario = new Scenario(
                "racing",
                "",
                "",
                "",
                List.of(),
                1,
                0,
                List.of(),
                block("setup", List.of()),
                IntStream.range(0, threads.size())
                        .mapToObj(thread -> block(Character.toString('a' + thread), threads.get(thread)))
                        .toList(),
                block("finally", readAll),
                List.of(),
                false);
        subject = Subject.of(Toy.type(Watcher::new), Map.of(), scenario);
        return this;
    }

    private static Block block(String name, List<Code> statements) {
        return new Block(
                "",
                name,
                statements.stream().map(RacingCode::statement).toList(),
                List.of(),
                statements.isEmpty() ? List.of() : List.of("n"));
    }

    private static Statement statement(Code code) {
        return new Statement(0, "", (operations, numbers) -> {
            Toy toy = ((Toy.Context) operations.context()).toy();
            numbers[0] = code.run(toy.memory, toy.spare, numbers[0]);
        });
    }

    private final class Watcher extends Toy {
        // A search of any program has no outcomes, so the inspector is shown each actor's digits instead.
        private final int mutatorsDigits;
        private final int workersDigits;

        Watcher(Environment environment) {
            super(environment);
            mutatorsDigits = environment.reserve("mutator's digits", 1);
            workersDigits = environment.reserve("worker's digits", 1);
        }

        @Override
        public Worker newWorker(Host host) {
            return worker(() -> {
                long digits = workersStep.run(memory, spare, 0);
                if (!operations.isEmpty()) {
                    memory.storePlain(workersDigits, digits);
                }
                host.cycleEnded();
                return Step.CYCLE_DONE;
            });
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new Context() {
                @Override
                public boolean allocate(int into, int fields, int dataWords) {
                    return true;
                }

                @Override
                public void load(int into, int holder, int address) {
                    operate(0);
                }

                @Override
                public void store(int holder, int address, int value) {
                    operate(1);
                }

                @Override
                public void swap(int into, int holder, int address, int value) {
                    operate(2);
                }

                @Override
                public boolean compareAndSet(int holder, int address, int expected, int value) {
                    operate(3);
                    return true;
                }
            };
        }

        private void operate(int kind) {
            memory.storePlain(
                    mutatorsDigits, KINDS_OF_OPERATION * operations.get(kind).run(memory, spare, 1) + kind);
        }

        @Override
        public boolean isConsistent() {
            sights.add(Stream.concat(
                            IntStream.range(0, SPARE_WORDS)
                                    .mapToObj(word -> memory.loadBits(spare + word, watched[word])),
                            Stream.of(memory.loadPlain(mutatorsDigits), memory.loadPlain(workersDigits)))
                    .toList());
            return true;
        }
    }
}
