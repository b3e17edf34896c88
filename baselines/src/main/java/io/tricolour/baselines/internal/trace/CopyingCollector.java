package io.tricolour.baselines.internal.trace;

import io.tricolour.core.Invariant;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import java.util.EnumSet;
import java.util.Set;

/** A collector that moves objects with an {@link Evacuator}, and has weak references. */
public abstract class CopyingCollector extends StopTheWorldCollector {
    protected CopyingCollector(Environment environment) {
        super(environment, new WeakList(environment));
    }

    @Override
    public Set<Invariant> promises() {
        Set<Invariant> promises = EnumSet.of(Invariant.TO_SPACE_ONLY, Invariant.ONE_COPY);
        promises.addAll(super.promises());
        return promises;
    }
}
