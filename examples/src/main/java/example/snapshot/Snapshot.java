package example.snapshot;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.ConcurrentMarkSweep;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Fault;
import java.util.List;

/** Keeps whatever was reachable when the cycle began, by shading each reference that a write is about to destroy. */
public class Snapshot extends ConcurrentMarkSweep {
    @Override
    public String name() {
        return "snapshot";
    }

    @Override
    public String summary() {
        return "snapshot at the beginning, kept by a deletion barrier";
    }

    @Override
    public Arming arming() {
        return Arming.STOP;
    }

    @Override
    public RootScan roots() {
        return RootScan.SNAPSHOT;
    }

    @Override
    public Newborn newborn() {
        return Newborn.BLACK;
    }

    @Override
    public void onWrite(Write write) {
        write.shade(write.old());
    }

    /** The tempting mistake. Roots that are taken at different times are no snapshot. */
    @Override
    public List<Fault> faults() {
        Snapshot ragged = new Snapshot() {
            @Override
            public RootScan roots() {
                return RootScan.ONCE;
            }
        };
        return List.of(new Fault("ragged", "each thread shades its roots in its own time", ragged::create));
    }
}
