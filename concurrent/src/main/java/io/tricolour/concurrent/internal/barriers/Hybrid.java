package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Fault;
import java.util.List;
import java.util.Set;

/**
 * Go's hybrid barrier, which lets each thread's roots be taken once, in its own time.
 *
 * <ul>
 *   <li>Shading the <b>old</b> reference keeps a thread whose roots are shaded from hiding an object in its locals, by
 *       loading it and cutting the heap's path ({@code hide-in-local}).
 *   <li>Shading the <b>new</b> one keeps a thread whose roots are not yet shaded from hiding an object of its own in a
 *       black one ({@code ragged-start}).
 *   <li>It is <b>armed</b> in a stop. After one soft handshake, a thread may have read the old reference just before
 *       another, whose barrier is still off, replaces it. The first then destroys a reference that neither has shaded.
 *   <li><b>New objects</b> are black, since no root is looked at twice.
 * </ul>
 */
public class Hybrid extends NamedDesign {
    public Hybrid() {
        super(
                "hybrid",
                "mark-sweep with Go's barrier, which shades the old and the new; roots are taken once",
                new Design(Barrier.BOTH, Arming.STOP, RootScan.ONCE, Newborn.BLACK));
    }

    @Override
    public void onWrite(Write write) {
        write.shade(write.old());
        write.shade(write.value());
    }

    @Override
    public Set<Invariant> promises() {
        Set<Invariant> promises = super.promises();
        promises.add(Invariant.NO_BLACK_TO_WHITE);
        return promises;
    }

    @Override
    public List<Fault> faults() {
        return BarrierFaults.ofHybrid();
    }
}
