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
 * On-the-fly mark-sweep with an insertion barrier. The world is never stopped: each mutator answers a handshake alone.
 *
 * <ul>
 *   <li>The <b>barrier</b> prevents the one hiding move: putting a white object into a black one and then cutting the
 *       other paths to it ({@code hide-behind-black}). It needs no fence, as its order against a scan does not matter.
 *   <li>It is <b>armed</b> by a handshake of its own, during which nothing turns black, because a thread whose barrier
 *       is still off could hide an object there ({@code ragged-start}).
 *   <li>The <b>roots</b> are shaded again until that finds nothing, since loads have no barrier ({@code hide-in-local}).
 * </ul>
 *
 * <p>Why a quiet Confirm ends marking: nothing was grey when it was posted, and no black object refers to a white one. So
 * a mutator that has answered, with all its roots black, cannot come by a white object; and one that held a white object
 * when it answered would have shaded it.
 */
public class Dijkstra extends NamedDesign {
    public Dijkstra() {
        super(
                "dijkstra",
                "on-the-fly tricolour mark-sweep with soft handshakes; never stops the world",
                new Design(Barrier.INSERTION, Arming.HANDSHAKE, RootScan.RESCAN, Newborn.BLACK));
    }

    @Override
    public void onWrite(Write write) {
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
        return DijkstraFaults.all();
    }
}
