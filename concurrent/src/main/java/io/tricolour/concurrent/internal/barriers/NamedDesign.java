package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.ConcurrentMarkSweep;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;

/** A built-in collector that is one point of the design space. A subclass adds its barrier. */
public abstract class NamedDesign extends ConcurrentMarkSweep {
    private final String name;
    private final String summary;
    final Design design;

    protected NamedDesign(String name, String summary, Design design) {
        this.name = name;
        this.summary = summary;
        this.design = design;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public Arming arming() {
        return design.arming();
    }

    @Override
    public RootScan roots() {
        return design.roots();
    }

    @Override
    public Newborn newborn() {
        return design.newborn();
    }

    @Override
    public boolean retreats() {
        return design.barrier() == Barrier.RETREAT;
    }
}
