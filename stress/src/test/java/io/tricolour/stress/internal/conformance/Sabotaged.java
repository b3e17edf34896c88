package io.tricolour.stress.internal.conformance;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.List;
import java.util.Set;

/** A collector with a flaw that shows under any schedule. */
public record Sabotaged(Flaw flaw) implements CollectorType {
    public enum Flaw {
        /** Every third store of a reference is lost. */
        DROPS_STORES,
        /** It promises to free all garbage, and frees none. */
        LEAKS,
        /** Once the heap has been exhausted, nothing is allocated again. */
        STAYS_EXHAUSTED,
        /** Parking loses the first slot. */
        FORGETS_PARKED_ROOTS,
        /** It reports a quarter of its work. */
        UNDERSTATES_WORK,
        /** It reports ten times its work. */
        OVERSTATES_WORK,
        /** Its cycles report their work, but the allocator that does their sweeping does not. */
        HIDES_LAZY_MERGING,
        /** A mutator never gets in. */
        HANGS
    }

    private CollectorType real() {
        return CollectorType.named(
                switch (flaw) {
                    case LEAKS -> "none";
                    case HIDES_LAZY_MERGING -> "baker-lists";
                    default -> "mark-sweep";
                });
    }

    private Host misreporting(Host host, boolean ofMutator) {
        double factor = switch (flaw) {
            case UNDERSTATES_WORK -> 0.25;
            case OVERSTATES_WORK -> 10;
            case HIDES_LAZY_MERGING -> ofMutator ? 0 : 1;
            default -> 1;
        };
        return factor == 1
                ? host
                : new Host() {
                    @Override
                    public void work(long words) {
                        host.work((long) (factor * words));
                    }
                };
    }

    @Override
    public String name() {
        return "sabotaged";
    }

    @Override
    public String summary() {
        return flaw.toString();
    }

    @Override
    public List<Option> options() {
        return real().options();
    }

    @Override
    public Collector create(Environment environment) {
        Collector real = real().create(environment);
        return new Collector() {
            @Override
            public Set<Invariant> promises() {
                return Set.of(Invariant.NO_LOST_OBJECT, Invariant.COLLECTED_IN_TWO_CYCLES);
            }

            @Override
            public void initialise() {
                real.initialise();
            }

            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new Flawed(flaw, environment, id, real.newMutator(id, misreporting(host, true)));
            }

            @Override
            public Worker newWorker(Host host) {
                return real.newWorker(misreporting(host, false));
            }

            @Override
            public boolean hasThread() {
                return real.hasThread();
            }

            @Override
            public int cyclesBeforeExhaustion() {
                return real.cyclesBeforeExhaustion();
            }

            @Override
            public Inspector inspector() {
                return real.inspector();
            }
        };
    }

    private static final class Flawed extends MutatorContext {
        private final Flaw flaw;
        private final MutatorContext target;
        private final int firstSlot;
        private int stores;
        private int failuresInARow;

        Flawed(Flaw flaw, Environment environment, int id, MutatorContext target) {
            super(environment.memory());
            this.flaw = flaw;
            this.target = target;
            this.firstSlot = environment.roots().slot(id, 0);
        }

        @Override
        public void store(int holder, int address, int value) {
            if (flaw != Flaw.DROPS_STORES || ++stores % 3 != 0) {
                target.store(holder, address, value);
            }
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            boolean stuck = flaw == Flaw.STAYS_EXHAUSTED && failuresInARow >= 2;
            boolean allocated = !stuck && target.allocate(into, fields, dataWords);
            failuresInARow = allocated ? 0 : failuresInARow + 1;
            return allocated;
        }

        @Override
        public void leave(boolean detach) {
            if (flaw == Flaw.FORGETS_PARKED_ROOTS) {
                setRoot(firstSlot, 0);
            }
            target.leave(detach);
        }

        @Override
        public boolean enter() {
            return flaw != Flaw.HANGS && target.enter();
        }

        @Override
        public boolean isRequested() {
            return target.isRequested();
        }

        @Override
        public boolean answer() {
            return target.answer();
        }

        @Override
        public Step reclaim(int words) {
            return target.reclaim(words);
        }

        @Override
        public void keepState(SavedState state) {
            target.keepState(state);
        }
    }
}
