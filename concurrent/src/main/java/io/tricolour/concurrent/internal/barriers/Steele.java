package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Fault;
import java.util.List;

/**
 * Steele's barrier, which moves the wavefront back where Dijkstra's moves it on. A white object that is stored and then
 * overwritten before the holder's second scan is not kept.
 *
 * <ul>
 *   <li>The <b>barrier</b> writes first and looks at the holder afterwards. One that was white before the write could
 *       be shaded and scanned in between.
 *   <li>The <b>fence</b> keeps that look from overtaking the write. So either the marker, which shades an object before
 *       it reads the fields, sees the write, or this thread sees the shade.
 *   <li>A <b>grey holder</b> counts like a black one: its scan may be past this field already.
 *   <li>The <b>roots</b> are shaded again until that finds nothing, since loads have no barrier ({@code hide-in-local}).
 * </ul>
 *
 * <p>A black object refers to a white one between the write and the retreat, so the strong invariant is not promised.
 */
public class Steele extends NamedDesign {
    public Steele() {
        super(
                "steele",
                "on-the-fly mark-sweep whose barrier makes the written object grey again",
                new Design(Barrier.RETREAT, Arming.HANDSHAKE, RootScan.RESCAN, Newborn.BLACK));
    }

    @Override
    public void onWrite(Write write) {
        write.perform();
        if (write.colourOf(write.value()) == Colour.WHITE) {
            write.fence();
            if (write.colourOf(write.holder()) != Colour.WHITE) {
                write.greyAgain();
            }
        }
    }

    @Override
    public List<Fault> faults() {
        return BarrierFaults.ofSteele();
    }
}
