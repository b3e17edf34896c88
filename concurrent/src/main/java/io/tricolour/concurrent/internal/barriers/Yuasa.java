package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Fault;
import java.util.List;

/**
 * Yuasa's snapshot at the beginning: it keeps what was reachable when the cycle began, and what is born during it.
 *
 * <ul>
 *   <li>The <b>barrier</b> shades the reference that a write destroys, so no path of the snapshot is cut before marking
 *       has followed it ({@code hide-in-local}). Of two writes that race, the first to land has read the snapshot's.
 *   <li>The <b>roots</b> are taken in a stop. A thread that was taken late could first move an object from its locals
 *       into a black one, which destroys no reference ({@code ragged-start}).
 *   <li><b>New objects</b> are black, since the snapshot has no path to them and no root is looked at twice.
 * </ul>
 *
 * <p>Black objects may refer to white ones: each of those is still at the end of a white path from a grey object.
 */
public class Yuasa extends NamedDesign {
    public Yuasa() {
        super(
                "yuasa",
                "mark-sweep of a snapshot, kept by a deletion barrier; stops the world to take the roots",
                new Design(Barrier.DELETION, Arming.STOP, RootScan.SNAPSHOT, Newborn.BLACK));
    }

    @Override
    public void onWrite(Write write) {
        write.shade(write.old());
    }

    @Override
    public List<Fault> faults() {
        return BarrierFaults.ofYuasa();
    }
}
