package io.tricolour.explorer.internal.search;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** A collector that allocates by bumping a word and does nothing else, for tests to give a behaviour or a flaw. */
class Toy implements Collector, Inspector {
    static final int SPARE_WORDS = 4;

    final Memory memory;
    final int spare;
    private final int heapBase;
    private final int heapWords;
    private final int used;

    Toy(Environment environment) {
        memory = environment.memory();
        heapBase = environment.heapBase();
        heapWords = environment.heapWords();
        used = environment.reserve("used", 1);
        spare = environment.reserve("spare", SPARE_WORDS);
    }

    static CollectorType type(Function<Environment, Collector> create) {
        return new CollectorType() {
            @Override
            public String name() {
                return "toy";
            }

            @Override
            public String summary() {
                return "for tests";
            }

            @Override
            public Collector create(Environment environment) {
                return create.apply(environment);
            }
        };
    }

    static CollectorType withWorker(Function<Toy, Worker> worker) {
        return type(environment -> new Toy(environment) {
            @Override
            public Worker newWorker(Host host) {
                return worker.apply(this);
            }
        });
    }

    static CollectorType withContext(Function<Toy, MutatorContext> context) {
        return type(environment -> new Toy(environment) {
            @Override
            public MutatorContext newMutator(int id, Host host) {
                return context.apply(this);
            }
        });
    }

    /** A worker with no state. */
    static Worker worker(Supplier<Step> step) {
        return new Worker() {
            @Override
            public Step step(int budget) {
                return step.get();
            }

            @Override
            public void keepState(SavedState state) {}
        };
    }

    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(Invariant.NO_LOST_OBJECT, Invariant.FORBIDDEN_OUTCOME, Invariant.NO_DEADLOCK);
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new Context();
    }

    @Override
    public Worker newWorker(Host host) {
        return worker(() -> Step.CYCLE_DONE);
    }

    @Override
    public boolean hasThread() {
        return true;
    }

    @Override
    public Inspector inspector() {
        return this;
    }

    @Override
    public String phase() {
        return "idle";
    }

    @Override
    public long usedWords() {
        return memory.loadPlain(used);
    }

    @Override
    public Colour colourAt(int address) {
        return Colour.WHITE;
    }

    @Override
    public boolean isAllocated(int object) {
        return true;
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        for (int object = heapBase; object < heapBase + usedWords(); object += Header.words(memory.loadPlain(object))) {
            visitor.accept(object);
        }
    }

    class Context extends MutatorContext {
        Context() {
            super(Toy.this.memory);
        }

        Toy toy() {
            return Toy.this;
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            int words = 1 + fields + dataWords;
            long offset = memory.loadVolatile(used);
            if (offset + words > heapWords || !memory.compareAndSet(used, offset, offset + words)) {
                return false;
            }
            int object = heapBase + (int) offset;
            memory.fill(object, words, 0);
            memory.storePlain(object, Header.of(fields, dataWords));
            setRoot(into, object);
            return true;
        }

        @Override
        public Step reclaim(int words) {
            return Step.WAITING;
        }

        @Override
        public void keepState(SavedState state) {}
    }
}
