package io.tricolour.explorer.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One random schedule of whole steps. It is among those that the explorer visits, so what it reaches, that reaches. */
final class RandomRun {
    private static final int STEPS_OF_A_HANG = 100_000;

    final Map<String, Long> outcome = new TreeMap<>();
    /** The addresses that each {@code new} has returned, in order. */
    final List<Integer> births = new ArrayList<>();
    /** The mutators that have assisted in the current cycle. */
    final Set<Integer> helpers = new HashSet<>();

    /** The words that the worker has read in the current cycle. */
    final Set<Integer> readByCollector = new HashSet<>();

    final List<MutatorThread> threads = new ArrayList<>();
    final Machine machine;
    final Inspector inspector;
    /** Whether the last step was an allocation that took more of the heap. */
    boolean justRefilled;

    private final Scenario scenario;
    private final Subject subject;
    private final Random random;
    private final Map<Integer, String> lastStatements = new HashMap<>();
    private int cyclesEnded;
    private boolean collecting;

    RandomRun(Scenario scenario, String collector, long seed) {
        HeapSpec spec = scenario.heapSpec(CollectorType.named(collector), Map.of());
        int words = Machine.plan(spec).layout().words();
        this.scenario = scenario;
        this.subject = Subject.of(spec, scenario);
        this.random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        this.machine = Machine.on(spec, new ReadWatcher(new PoisoningMemory(new ArrayMemory(words), true)));
        this.inspector = machine.collector().inspector();
        machine.initialise();
    }

    /** Runs to the end, and says whether the condition held after some step of the threads or the collector. */
    boolean reaches(Predicate<RandomRun> condition) {
        for (int mutator = 0; mutator < scenario.threads().size(); mutator++) {
            threads.add((MutatorThread) subject.newThread(mutator, machine, RoomRequests.IGNORED, host(mutator)));
        }
        runAlone();
        threads.forEach(MutatorThread::nextStage);
        Worker worker = machine.collector().newWorker(host(-1));
        boolean collects = machine.collector().cyclesBeforeExhaustion() > 0;
        boolean reached = false;
        double collectorsShare = 0.1 + 0.8 * random.nextDouble();
        for (int steps = 0; !threads.stream().allMatch(MutatorThread::isFinished) || !isIdle(); steps++) {
            assertThat(steps).isLessThan(STEPS_OF_A_HANG);
            justRefilled = false;
            int mutator = random.nextInt(threads.size());
            boolean wanted = cyclesEnded < scenario.cycles() || threads.stream().anyMatch(MutatorThread::isStarved);
            if (random.nextDouble() >= collectorsShare) {
                move(mutator);
            } else if (collects && (wanted || !isIdle())) {
                collect(worker);
            }
            reached |= condition.test(this);
        }
        threads.forEach(MutatorThread::nextStage);
        runAlone();
        threads.forEach(thread -> outcome.putAll(thread.numbers()));
        return reached;
    }

    boolean isIdle() {
        return inspector.phase().equals("idle");
    }

    private void collect(Worker worker) {
        collecting = true;
        if (worker.step(1) == Step.CYCLE_DONE) {
            cyclesEnded++;
            helpers.clear();
            readByCollector.clear();
        }
        collecting = false;
    }

    private void runAlone() {
        for (int steps = 0; !threads.get(0).isFinished(); steps++) {
            assertThat(steps).isLessThan(STEPS_OF_A_HANG);
            move(0);
        }
    }

    /** Whether the first thread is to come back into the heap, and has just made this statement. */
    boolean isEnteringAfter(String statement) {
        return threads.get(0).life().next() == StepKind.ENTER
                && lastStatements.getOrDefault(0, "").equals(statement);
    }

    private void move(int mutator) {
        MutatorThread thread = threads.get(mutator);
        if (thread.isFinished()) {
            return;
        }
        if (thread.life().isReady() && random.nextBoolean()) {
            thread.life().poll();
            return;
        }
        Activity next = thread.activity(thread.nextChoice());
        Action action = null;
        if (next.kind() == StepKind.STATEMENT) {
            Block block = scenario.blocks().stream()
                    .filter(named -> named.name().equals(next.thread()))
                    .findFirst()
                    .orElseThrow();
            action = block.statements().get(next.statement()).action();
            lastStatements.put(mutator, block.statements().get(next.statement()).text());
        }
        long usedBefore = inspector.usedWords();
        thread.advance(false);
        if (action instanceof Action.New allocation && !thread.isStarved()) {
            births.add((int) machine.memory().loadPlain(machine.layout().roots().slot(mutator, allocation.into())));
            justRefilled = inspector.usedWords() > usedBefore;
        }
    }

    private Host host(int actor) {
        return new Host() {
            private boolean assisting;

            @Override
            public void beginPause(PauseKind kind) {
                assisting = kind == PauseKind.ASSIST;
            }

            @Override
            public void work(long words) {
                if (assisting && words > 0) {
                    helpers.add(actor);
                }
            }

            @Override
            public void endPause() {
                assisting = false;
            }
        };
    }

    private final class ReadWatcher extends ForwardingMemory {
        ReadWatcher(Memory target) {
            super(target);
        }

        @Override
        public long loadAcquire(int address) {
            return super.loadAcquire(noted(address));
        }

        @Override
        public long loadVolatile(int address) {
            return super.loadVolatile(noted(address));
        }

        private int noted(int address) {
            if (collecting) {
                readByCollector.add(address);
            }
            return address;
        }
    }
}
