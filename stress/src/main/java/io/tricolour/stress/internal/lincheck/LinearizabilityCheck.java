package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;

/**
 * Linearizability of the Mutator API against {@link SequentialHeap}, on seeded random programs that run beside the
 * collector. Bulk copy is left out: it is a load and a store for each field, and promises no more.
 */
public record LinearizabilityCheck(Class<? extends ApiHarness> harness, SplittableRandom random, int threads) {
    static final int MOST_THREADS = 2;

    private static final int OPERATIONS_OF_A_THREAD = 4;
    private static final int LONGEST_HEAD_START = 30;
    private static final int LONGEST_COLLECTION = 16;
    private static final int PROGRAMS = 16;
    private static final int CHECKED_INVOCATIONS_FOR_EACH = 150;
    private static final int STRESSED_INVOCATIONS_FOR_EACH = 40;

    public static Findings modelCheck(CollectorType collector, Map<String, String> options, Effort effort) {
        HeapSpec spec = spec(collector, options);
        int words = Machine.plan(spec).layout().words();
        Class<SteppedApiHarness> harness = SteppedApiHarness.class;
        return run(harness, spec, Session.modelChecking(harness, words, CHECKED_INVOCATIONS_FOR_EACH), effort);
    }

    public static Findings stress(CollectorType collector, Map<String, String> options, Effort effort) {
        return run(
                ThreadedApiHarness.class,
                spec(collector, options),
                new StressOptions().invocationsPerIteration(STRESSED_INVOCATIONS_FOR_EACH),
                effort);
    }

    private static HeapSpec spec(CollectorType collector, Map<String, String> options) {
        int threads = Math.min(MOST_THREADS, collector.maxMutators());
        int objects = 1 + ApiCall.PLACES + threads * OPERATIONS_OF_A_THREAD;
        int words = objects * ApiCall.OBJECT_WORDS;
        Demand demand = new Demand(objects, words, words, ApiCall.OBJECT_WORDS, threads);
        return HeapSpec.forCheck(collector, options, demand, ApiCall.SLOTS, ApiCall.GLOBALS);
    }

    private static Findings run(
            Class<? extends ApiHarness> harness, HeapSpec spec, Options<?, ?> options, Effort effort) {
        LinearizabilityCheck check =
                new LinearizabilityCheck(harness, new SplittableRandom(effort.seed()), spec.mutators());
        options.sequentialSpecification(SequentialHeap.class);
        return Session.run(
                harness,
                spec,
                options,
                Stream.generate(check::program).limit(effort.times(PROGRAMS)).toList());
    }

    private ExecutionScenario program() {
        int contended = random.nextInt(ApiCall.PLACES);
        List<List<Actor>> parallel = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            List<Actor> calls = new ArrayList<>();
            for (int i = 0; i < OPERATIONS_OF_A_THREAD; i++) {
                int place = random.nextInt(3) == 0 ? random.nextInt(ApiCall.PLACES) : contended;
                calls.add(operation(thread, place, ApiCall.FIRST_NEW_ID + thread * OPERATIONS_OF_A_THREAD + i, i == 0));
            }
            calls.add(call(thread, ApiCall.DETACH, 0));
            parallel.add(calls);
        }
        parallel.add(List.of(call("collect", 1 + random.nextInt(LONGEST_COLLECTION))));
        return Session.scenario(List.of(call("open", random.nextInt(LONGEST_HEAD_START))), parallel, readBack());
    }

    /** A thread's first operation puts something in its hand. The number is its own, for an id or a value. */
    private Actor operation(int thread, int place, int number, boolean first) {
        return switch (random.nextInt(first ? 3 : 12)) {
            case 0, 1 -> call(thread, ApiCall.LOAD, place);
            case 2 -> call(thread, ApiCall.CREATE, number);
            case 3, 4 -> call(thread, ApiCall.STORE, place);
            case 5, 6 -> call(thread, ApiCall.COMPARE_AND_SET, place);
            case 7, 8 -> call(thread, ApiCall.SWAP, place);
            case 9 -> call(thread, ApiCall.READ_VALUE, 0);
            case 10 -> call(thread, ApiCall.WRITE_VALUE, number);
            default -> call(thread, ApiCall.PARK_AND_UNPARK, 0);
        };
    }

    private List<Actor> readBack() {
        List<Actor> calls = new ArrayList<>(List.of(call("settle")));
        for (int place = 0; place < ApiCall.PLACES; place++) {
            calls.add(call(0, ApiCall.LOAD, place));
            calls.add(call(0, ApiCall.READ_VALUE, 0));
        }
        calls.add(call(0, ApiCall.DETACH, 0));
        return calls;
    }

    private Actor call(int thread, ApiCall call, int argument) {
        return call("call", thread, call, argument);
    }

    private Actor call(String name, Object... arguments) {
        return Session.call(harness, name, arguments);
    }
}
