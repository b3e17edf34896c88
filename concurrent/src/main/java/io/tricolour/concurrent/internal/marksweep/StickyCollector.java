package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.core.CycleKind;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.OwnInvariant;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@link Sticky} on one heap. */
final class StickyCollector extends MarkSweepCollector {
    final Refinement refinement;

    StickyCollector(Sticky design, Environment environment) {
        this(design, environment, Refinement::new);
    }

    StickyCollector(Sticky design, Environment environment, Refinement.Maker maker) {
        super(design, environment, 1, BlockSpace::generational);
        this.refinement = maker.make(environment, space, marks, handshake);
    }

    @Override
    public Set<CycleKind> cycleKinds() {
        return EnumSet.of(CycleKind.MINOR, CycleKind.FULL);
    }

    @Override
    public List<OwnInvariant> ownInvariants() {
        OwnInvariant cleanCards =
                new OwnInvariant("no-card-after-marking", "no card is dirty when marking is confirmed", heap -> {
                    if (Phase.of(Handshake.code(handshake.request())) == Phase.CONFIRM) {
                        heap.require(
                                !refinement.cards.hasDirty(), "a card is dirty, and this cycle will not refine it");
                    }
                });
        return Stream.concat(super.ownInvariants().stream(), Stream.of(cleanCards))
                .toList();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new StickyMutator(this, id, host);
    }

    @Override
    public Worker newWorker(Host host) {
        return new StickyWorker(this, host);
    }

    @Override
    boolean stopsFor(Phase phase) {
        return phase == Phase.DISARM || super.stopsFor(phase);
    }

    @Override
    public Inspector inspector() {
        return new MarkSweepInspector(this) {
            /** Old objects stay black between cycles. */
            @Override
            public Colour colour(int object) {
                return marks.colour(object, black());
            }

            /** A young object may have been born since the sweep began. One that was lost shows when it is freed. */
            @Override
            public boolean isCondemned(int object) {
                return super.isCondemned(object) && !marks.isYoung(object);
            }
        };
    }
}
