package io.tricolour.explorer.internal.faults;

import io.tricolour.concurrent.internal.baker.BakerParts;
import io.tricolour.concurrent.internal.baker.Evacuator;
import io.tricolour.concurrent.internal.baker.ReadBarrier;
import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.barriers.Yuasa;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.concurrent.internal.marksweep.MarkSweepWorker;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import java.util.List;

/** The wrong ways to treat weak references. */
final class WeakFaults {
    private WeakFaults() {}

    static List<Fault> all() {
        return List.of(
                DijkstraFaults.mutator(
                        new Yuasa(),
                        "get-no-barrier",
                        "get does not shade, so it revives an object that is in no snapshot",
                        GetNoBarrier::new),
                DijkstraFaults.mutator(
                        new Dijkstra(),
                        "get-after-confirm",
                        "get revives a white object between the last handshake and the clearing",
                        GetAfterConfirm::new),
                DijkstraFaults.worker(
                        "clear-one-by-one",
                        "weak references are cleared one at a time, and a get in between revives the target",
                        ClearOneByOne::new),
                DijkstraFaults.mutator(
                        new Dijkstra(),
                        "weak-overlooked",
                        "a weak reference made during marking is never listed for clearing",
                        WeakOverlooked::new),
                BakerFaults.barrier(
                        "get-after-confirm",
                        "get copies an object between the last handshake and the clearing",
                        CopyAfterConfirm::new),
                BakerFaults.fault(
                        "weak-not-updated", "a weak reference keeps its target's old address", new NotUpdated()));
    }

    private static final class GetNoBarrier extends MarkSweepMutator {
        GetNoBarrier(MarkSweepCollector collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        protected int revived(int target) {
            return target;
        }
    }

    private static final class GetAfterConfirm extends MarkSweepMutator {
        GetAfterConfirm(MarkSweepCollector collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        protected boolean mayRevive() {
            return true;
        }
    }

    /** Marks again after each reference, so that nothing is lost and the lack of one instant is all that is wrong. */
    private static final class ClearOneByOne extends MarkSweepWorker {
        private boolean halfDone;

        ClearOneByOne(MarkSweepCollector collector, Host host) {
            super(collector, host);
        }

        @Override
        protected void beginSweepOfWeakList() {
            if (!halfDone) {
                super.beginSweepOfWeakList();
            }
        }

        @Override
        protected Step clear(int budget) {
            super.clear(1);
            halfDone = isClearing();
            return halfDone ? drainAgain() : Step.WORKED;
        }

        @Override
        public void keepState(SavedState state) {
            super.keepState(state);
            halfDone = state.keep(halfDone);
        }
    }

    private static final class WeakOverlooked extends MarkSweepMutator {
        WeakOverlooked(MarkSweepCollector collector, int id, Host host) {
            super(collector, id, host);
        }

        @Override
        protected void list(int weak, int target) {
            if (areRootsShaded()) {
                memory.storePlain(Header.target(weak), target);
            } else {
                super.list(weak, target);
            }
        }
    }

    private static final class CopyAfterConfirm extends ReadBarrier {
        CopyAfterConfirm(Memory memory, Evacuator evacuator) {
            super(memory, evacuator);
        }

        @Override
        public int loadWeak(int address, boolean confirming) {
            return super.loadWeak(address, false);
        }
    }

    private static final class NotUpdated implements BakerParts {
        @Override
        public WeakList weakList(Environment environment) {
            return new WeakList(environment) {
                @Override
                protected void update(int weak, int target) {}
            };
        }
    }
}
