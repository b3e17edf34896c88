package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Fault;
import java.util.List;

/** The tempting mistakes in {@code yuasa}, {@code steele} and {@code hybrid}. */
final class BarrierFaults {
    private BarrierFaults() {}

    static List<Fault> ofYuasa() {
        return List.of(
                new Fault(
                        "ragged-roots",
                        "each thread shades its roots in its own time, which is no snapshot",
                        new RaggedRoots()::create),
                DijkstraFaults.mutator(
                        new Yuasa(),
                        "get-no-barrier",
                        "get does not shade, so it revives an object that is in no snapshot",
                        (gc, id, host) -> new MarkSweepMutator(gc, id, host) {
                            @Override
                            protected int revived(int target) {
                                return target;
                            }
                        }));
    }

    static List<Fault> ofSteele() {
        return List.of(
                new Fault(
                        "black-holders-only",
                        "no retreat for a grey holder, though its scan may be past the field",
                        new BlackHoldersOnly()::create),
                new Fault(
                        "unfenced-retreat",
                        "the look at the holder's colour may overtake the write",
                        new UnfencedRetreat()::create));
    }

    static List<Fault> ofHybrid() {
        return List.of(new Fault(
                "deletion-only",
                "the new reference is not shaded, even by a thread whose roots are not",
                new DeletionOnly()::create));
    }

    private static final class RaggedRoots extends Yuasa {
        @Override
        public RootScan roots() {
            return RootScan.ONCE;
        }
    }

    private static final class BlackHoldersOnly extends Steele {
        @Override
        public void onWrite(Write write) {
            write.perform();
            write.fence();
            if (write.colourOf(write.value()) == Colour.WHITE && write.colourOf(write.holder()) == Colour.BLACK) {
                write.greyAgain();
            }
        }
    }

    private static final class UnfencedRetreat extends Steele {
        @Override
        public void onWrite(Write write) {
            write.perform();
            if (write.colourOf(write.value()) == Colour.WHITE && write.colourOf(write.holder()) != Colour.WHITE) {
                write.greyAgain();
            }
        }
    }

    private static final class DeletionOnly extends Hybrid {
        @Override
        public void onWrite(Write write) {
            write.shade(write.old());
        }
    }
}
