package io.tricolour.explorer.internal.check;

import io.tricolour.concurrent.internal.barriers.Hybrid;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Sizing;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A plug-in that is a built-in collector with a gap in the barrier of one kind of write. It promises only that no object
 * is lost, so a check must show the loss itself.
 *
 * @param write such as {@code swap-global}, {@code copy} or {@code shift}
 */
record Gapped(CollectorType whole, Missing missing, String write) implements CollectorType {
    /** What the write leaves out. The halves are those of {@code hybrid}. */
    enum Missing {
        ALL,
        OLD_HALF,
        NEW_HALF
    }

    @Override
    public String name() {
        return "gapped";
    }

    @Override
    public String summary() {
        return whole.name() + " without " + missing + " of the barrier on " + write;
    }

    @Override
    public List<Option> options() {
        return whole.options();
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return whole.sizeForCheck(demand);
    }

    @Override
    public Collector create(Environment environment) {
        HalfHybrid halves = new HalfHybrid();
        Collector collector = (missing == Missing.ALL ? whole : halves).create(environment);
        return new Collector() {
            @Override
            public Set<Invariant> promises() {
                return EnumSet.of(Invariant.NO_LOST_OBJECT);
            }

            @Override
            public void initialise() {
                collector.initialise();
            }

            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new Context(collector.newMutator(id, host), halves);
            }

            @Override
            public Worker newWorker(Host host) {
                return collector.newWorker(host);
            }

            @Override
            public boolean hasThread() {
                return collector.hasThread();
            }

            @Override
            public Inspector inspector() {
                return collector.inspector();
            }
        };
    }

    private final class HalfHybrid extends Hybrid {
        // Set at the start of each write. The explorer steps one actor at a time.
        private boolean inGap;

        @Override
        public void onWrite(Write write) {
            if (!inGap) {
                super.onWrite(write);
            } else {
                write.shade(missing == Missing.OLD_HALF ? write.value() : write.old());
            }
        }
    }

    /** The methods of the superclass have no barrier. */
    private final class Context extends MutatorContext {
        private final MutatorContext real;
        private final HalfHybrid halves;

        Context(MutatorContext real, HalfHybrid halves) {
            super(real.memory());
            this.real = real;
            this.halves = halves;
        }

        private boolean bypasses(String kind) {
            halves.inGap = kind.equals(write);
            return halves.inGap && missing == Missing.ALL;
        }

        private boolean bypasses(String operation, int holder) {
            return bypasses(operation + (holder == 0 ? "-global" : "-field"));
        }

        @Override
        public void store(int holder, int address, int value) {
            if (bypasses("store", holder)) {
                super.store(holder, address, value);
            } else {
                real.store(holder, address, value);
            }
        }

        @Override
        public boolean compareAndSet(int holder, int address, int expected, int value) {
            return bypasses("cas", holder)
                    ? super.compareAndSet(holder, address, expected, value)
                    : real.compareAndSet(holder, address, expected, value);
        }

        @Override
        public void swap(int into, int holder, int address, int value) {
            if (bypasses("swap", holder)) {
                super.swap(into, holder, address, value);
            } else {
                real.swap(into, holder, address, value);
            }
        }

        @Override
        public void copy(int toHolder, int to, int fromHolder, int from, int count) {
            if (!bypasses(toHolder == fromHolder ? "shift" : "copy")) {
                real.copy(toHolder, to, fromHolder, from, count);
                return;
            }
            for (int i = 0; i < count; i++) {
                super.store(toHolder, to + i, (int) memory.loadAcquire(from + i));
            }
        }

        @Override
        public void load(int into, int holder, int address) {
            real.load(into, holder, address);
        }

        @Override
        public void setRoot(int into, int value) {
            real.setRoot(into, value);
        }

        @Override
        public boolean enter() {
            return real.enter();
        }

        @Override
        public void leave(boolean detach) {
            real.leave(detach);
        }

        @Override
        public boolean isRequested() {
            return real.isRequested();
        }

        @Override
        public boolean answer() {
            return real.answer();
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            return real.allocate(into, fields, dataWords);
        }

        @Override
        public Step reclaim(int words) {
            return real.reclaim(words);
        }

        @Override
        public void keepState(SavedState state) {
            real.keepState(state);
        }
    }
}
