package io.tricolour.stress.internal.lincheck;

import static io.tricolour.stress.internal.lincheck.PoolHarness.BOUND;

import io.tricolour.concurrent.internal.baker.BakerParts;
import io.tricolour.concurrent.internal.baker.BakerType;
import io.tricolour.core.spi.Memory;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.windows.PartFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** The lock-free parts, each alone and instrumented in full: they must be right, and obstruction-free. */
public final class PartChecks {
    private static final int PROGRAMS = 12;
    private static final int INVOCATIONS_FOR_EACH = 100;
    private static final int INVOCATIONS_OF_A_FIXED_PROGRAM = 600;
    private static final int LONGEST_RUN = 3;
    private static final int BLOCK_WORDS = 8;

    private final Effort effort;
    private final UnaryOperator<Memory> wrapper;
    private final SplittableRandom random;

    /** The parts see their memory through {@code wrapper}. */
    public PartChecks(Effort effort, UnaryOperator<Memory> wrapper) {
        this.effort = effort;
        this.wrapper = wrapper;
        this.random = new SplittableRandom(effort.seed());
    }

    /** An {@code IndexSet} that is nearly empty, so that adding races with the clearing of summaries. */
    public Findings greyList() {
        PartFixture fixture = PartFixture.plain(wrapper);
        return checkPool(fixture, () -> new Pool.OfIndexSet(fixture.newEnvironment(), BOUND), this::greyProgram);
    }

    /** An {@code IndexSet} from which runs are taken. */
    public Findings freeBlocks() {
        PartFixture fixture = PartFixture.plain(wrapper);
        return checkPool(fixture, () -> new Pool.OfIndexSet(fixture.newEnvironment(), BOUND), this::blockProgram);
    }

    /** The blocks of {@code baker}. */
    public Findings blockTable() {
        PartFixture fixture = PartFixture.of(
                new BakerType(),
                Map.of("block", Integer.toString(BLOCK_WORDS * Long.BYTES)),
                (Pool.OfBlockTable.UNUSED_BLOCKS + BOUND) * BLOCK_WORDS,
                wrapper);
        return checkPool(fixture, () -> new Pool.OfBlockTable(fixture.newEnvironment(), BOUND), this::blockProgram);
    }

    public Findings forwarding(BakerParts parts) {
        Class<ForwardingHarness> harness = ForwardingHarness.class;
        List<Actor> first = List.of(Session.call(harness, "forwardAndHeal", 0));
        List<Actor> second = List.of(Session.call(harness, "forwardAndHeal", 1));
        List<Actor> store = List.of(Session.call(harness, "overwrite"));
        return checkFixed(
                harness,
                parts,
                ForwardingHarness.WORDS,
                List.of(List.of(first, second), List.of(first, second, store)));
    }

    public Findings softHandshake() {
        return handshake("ask");
    }

    public Findings stoppingHandshake() {
        return handshake("stopAndResume");
    }

    private Findings handshake(String request) {
        Class<HandshakeHarness> harness = HandshakeHarness.class;
        List<Actor> collector = List.of(Session.call(harness, request));
        List<Actor> twice = List.of(Session.call(harness, "visit", 0, false), Session.call(harness, "visit", 0, true));
        List<Actor> once = List.of(Session.call(harness, "visit", 1, false));
        PartFixture fixture = PartFixture.plain(wrapper);
        return checkFixed(
                harness, fixture, fixture.words(), List.of(List.of(twice, collector), List.of(twice, once, collector)));
    }

    private Findings checkFixed(
            Class<? extends Harness> harness, Object subject, int words, List<List<List<Actor>>> programs) {
        return Session.run(
                harness,
                subject,
                Session.obstructionFreedom(harness, words, effort.times(INVOCATIONS_OF_A_FIXED_PROGRAM)),
                programs.stream()
                        .map(threads -> Session.scenario(List.of(), threads, List.of()))
                        .toList());
    }

    private Findings checkPool(PartFixture fixture, Supplier<Pool> pools, Supplier<ExecutionScenario> programs) {
        return Session.run(
                PoolHarness.class,
                new PoolHarness.Pools(pools),
                Session.obstructionFreedom(PoolHarness.class, fixture.words(), INVOCATIONS_FOR_EACH),
                Stream.generate(programs).limit(effort.times(PROGRAMS)).toList());
    }

    /** Neighbours share words and summaries. Taking the first leaves stale summaries for the next take to clear. */
    private ExecutionScenario greyProgram() {
        int first = random.nextInt(BOUND);
        List<Actor> before = new ArrayList<>(List.of(pool("put", first, 1)));
        if (random.nextBoolean()) {
            before.add(pool("take", 1));
        }
        List<List<Actor>> threads = new ArrayList<>();
        for (int thread = 0; thread < 2; thread++) {
            Actor put = pool("put", first ^ (thread == 0 ? 1 : 2 + random.nextInt(2)), 1);
            threads.add(random.nextBoolean() ? List.of(put, pool("take", 1)) : List.of(pool("take", 1), put));
        }
        return Session.scenario(before, threads, List.of());
    }

    /** One block in the lower half is in use, and given back in the race. The rest never run out. */
    private ExecutionScenario blockProgram() {
        int used = 1 + random.nextInt(BOUND / 2);
        return Session.scenario(
                List.of(pool("put", 0, used), pool("put", used + 1, BOUND - used - 1)),
                List.of(
                        List.of(pool("take", run()), pool("takeAndPutBack", run())),
                        List.of(pool("takeAndPutBack", run()), pool("put", used, 1), pool("take", run()))),
                List.of());
    }

    private int run() {
        return 1 + random.nextInt(LONGEST_RUN);
    }

    private static Actor pool(String name, Object... arguments) {
        return Session.call(PoolHarness.class, name, arguments);
    }
}
