package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.none.NoneType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Runs statements for the {@link WeakModel}, one shared access at a time. Each allocating statement has an address of its
 * own, and nothing is ever freed.
 */
final class ModelHeap {
    private final List<Block> blocks;
    private final boolean buffered;
    private final WeakModel.Clearing clearing;
    private final long[] words;
    private final Roots roots;
    private final List<Operations> operations = new ArrayList<>();
    private final List<int[]> addresses = new ArrayList<>();

    // The step in hand. Its words are in the array above.
    private ModelState state;
    private int block;
    private boolean clears;
    private int accessesMet;

    ModelHeap(Scenario scenario, boolean buffered, WeakModel.Clearing clearing) {
        this.blocks = scenario.blocks();
        this.buffered = buffered;
        this.clearing = clearing;
        Demand demand = scenario.demand();
        HeapSpec spec = HeapSpec.forCheck(
                new NoneType(),
                Map.of(),
                new Demand(
                        demand.objects(),
                        demand.totalWords(),
                        demand.liveWords(),
                        demand.largestObjectWords(),
                        blocks.size()),
                scenario.slots(),
                scenario.globals().size());
        Machine plan = Machine.plan(spec);
        this.roots = plan.layout().roots();
        int free = plan.layout().heapBase();
        for (Block each : blocks) {
            int[] own = new int[each.statements().size()];
            for (int i = 0; i < own.length; i++) {
                own[i] = free;
                free += each.statements().get(i).action().words();
            }
            addresses.add(own);
        }
        this.words = new long[free + 1];
        this.state = new ModelState(words.length, blocks);
        Context context = new Context(new SharedMemory());
        for (int id = 0; id < blocks.size(); id++) {
            operations.add(new Operations(plan, id, context));
        }
    }

    ModelState initialState() {
        return new ModelState(words.length, blocks);
    }

    /** What one move of a block can lead to. */
    List<ModelState> successors(ModelState from, int mover) {
        List<ModelState> next = new ArrayList<>();
        if (!from.buffers.get(mover).isEmpty()) {
            ModelState flushed = new ModelState(from);
            flushed.flushOldest(mover);
            next.add(flushed);
        }
        int index = from.statement[mover];
        if (index != ModelState.ENDED) {
            next.add(step(from, mover, false));
            List<Statement> statements = blocks.get(mover).statements();
            if (index < statements.size() && statements.get(index).action() instanceof Action.Get) {
                next.add(step(from, mover, true));
            }
        }
        return next;
    }

    private ModelState step(ModelState from, int mover, boolean clearsFirst) {
        state = new ModelState(from);
        block = mover;
        clears = clearsFirst;
        accessesMet = 0;
        System.arraycopy(from.words, 0, words, 0, words.length);
        Block code = blocks.get(block);
        if (state.statement[block] == code.statements().size()) {
            operations.get(block).detach();
            state.statement[block] = ModelState.ENDED;
        } else {
            code.perform(code.statements().get(state.statement[block]), operations.get(block), state.numbers[block]);
            if (accessesMet <= ++state.accesses[block]) {
                state.statement[block]++;
                state.accesses[block] = 0;
                state.inHand[block] = 0;
            }
        }
        System.arraycopy(words, 0, state.words, 0, words.length);
        return state;
    }

    private void clearIfAllowed(int weak) {
        int target = (int) words[Header.target(weak)];
        if (target == 0 || (clearing != WeakModel.Clearing.ANYTHING && leadTo(rootValues(), target))) {
            return;
        }
        words[Header.target(weak)] = 0;
        if (clearing == WeakModel.Clearing.BY_THE_RULES) {
            addresses.stream()
                    .flatMapToInt(Arrays::stream)
                    .filter(object -> Header.isWeak(words[object]))
                    .filter(other -> leadTo(LongStream.of(words[Header.target(other)]), target))
                    .forEach(other -> words[Header.target(other)] = 0);
        }
    }

    private LongStream rootValues() {
        IntStream places = IntStream.concat(
                IntStream.range(0, roots.globals()).map(roots::global),
                IntStream.range(roots.firstSlot(), roots.slot(blocks.size(), 0)));
        return LongStream.concat(Arrays.stream(state.inHand), valuesAt(places));
    }

    /** In memory, and on their way there. */
    private LongStream valuesAt(IntStream places) {
        return places.boxed()
                .flatMapToLong(place -> LongStream.concat(
                        LongStream.of(words[place]),
                        state.buffers.stream()
                                .flatMap(List::stream)
                                .filter(store -> store.address() == place)
                                .mapToLong(ModelState.Store::value)));
    }

    /** Whether a path of ordinary references leads from one of these objects to the target. */
    private boolean leadTo(LongStream starts, int target) {
        BitSet reached = new BitSet();
        Deque<Long> found = new ArrayDeque<>(starts.boxed().toList());
        while (!found.isEmpty()) {
            int object = found.pop().intValue();
            if (object != 0 && !reached.get(object)) {
                reached.set(object);
                valuesAt(IntStream.range(0, Header.fields(words[object])).map(field -> Header.field(object, field)))
                        .forEach(found::push);
            }
        }
        return reached.get(target);
    }

    /** A statement is run from its start at each step, and only its next shared access takes effect. */
    private final class SharedMemory extends ForwardingMemory {
        SharedMemory() {
            super(new ArrayMemory(words));
        }

        @Override
        public long loadAcquire(int address) {
            if (isNext()) {
                state.inHand[block] = state.buffers.get(block).stream()
                        .filter(store -> store.address() == address)
                        .mapToLong(ModelState.Store::value)
                        .reduce(words[address], (older, newer) -> newer);
            }
            return state.inHand[block];
        }

        @Override
        public void storeRelease(int address, long value) {
            if (!isNext()) {
                return;
            }
            state.inHand[block] = 0;
            // Setup and finally run alone, so their buffers could show nothing.
            if (buffered && block > 0 && block < blocks.size() - 1) {
                state.buffers.get(block).add(new ModelState.Store(address, value));
            } else {
                words[address] = value;
            }
        }

        @Override
        public boolean compareAndSet(int address, long expected, long value) {
            drain();
            return super.compareAndSet(address, expected, value);
        }

        @Override
        public long getAndSet(int address, long value) {
            drain();
            return super.getAndSet(address, value);
        }

        private void drain() {
            state.buffers.get(block).forEach(store -> words[store.address()] = store.value());
            state.buffers.get(block).clear();
        }

        private boolean isNext() {
            return accessesMet++ == state.accesses[block];
        }
    }

    private final class Context extends MutatorContext {
        Context(Memory memory) {
            super(memory);
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            place(into, Header.of(fields, dataWords));
            return true;
        }

        @Override
        public boolean allocateWeak(int into, int target) {
            words[Header.target(place(into, Header.WEAK))] = target;
            return true;
        }

        @Override
        public void loadWeak(int into, int weak) {
            if (clears) {
                clearIfAllowed(weak);
            }
            words[into] = words[Header.target(weak)];
        }

        private int place(int into, long header) {
            int object = addresses.get(block)[state.statement[block]];
            words[object] = header;
            words[into] = object;
            return object;
        }

        @Override
        public Step reclaim(int wantedWords) {
            return Step.WORKED;
        }

        @Override
        public void keepState(SavedState saved) {}
    }
}
