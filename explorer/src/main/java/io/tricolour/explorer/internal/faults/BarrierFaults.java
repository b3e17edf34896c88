package io.tricolour.explorer.internal.faults;

import io.tricolour.concurrent.internal.barriers.Hybrid;
import io.tricolour.concurrent.internal.barriers.Steele;
import io.tricolour.concurrent.internal.barriers.Yuasa;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Colour;
import java.util.List;

/** The tempting mistakes in {@code yuasa}, {@code steele} and {@code hybrid}. */
final class BarrierFaults {
    private BarrierFaults() {}

    static List<Fault> all() {
        return List.of(
                Fault.of(
                        new Yuasa(),
                        "ragged-roots",
                        "each thread shades its roots in its own time, which is no snapshot",
                        new RaggedRoots()::create),
                Fault.of(
                        new Steele(),
                        "black-holders-only",
                        "no retreat for a grey holder, though its scan may be past the field",
                        new BlackHoldersOnly()::create),
                Fault.of(
                        new Steele(),
                        "unfenced-retreat",
                        "the look at the holder's colour may overtake the write",
                        new UnfencedRetreat()::create),
                Fault.of(
                        new Hybrid(),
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
