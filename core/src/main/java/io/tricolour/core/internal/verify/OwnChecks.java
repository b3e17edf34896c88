package io.tricolour.core.internal.verify;

import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.HeapView;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.OwnInvariant;
import io.tricolour.core.spi.Roots;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a collector's own invariants on what a {@link Verifier} has reached. They and this view read through the verifier's
 * memory, so whoever notes what its verdict rests on notes their reads too.
 */
final class OwnChecks implements HeapView {
    private final Verifier verifier;
    private final Reached reached;
    private final References references;
    private final Roots roots;
    private final Inspector inspector;
    private final Memory memory;
    private final List<OwnInvariant> invariants;
    private final Set<Promise> applied = new HashSet<>();
    private boolean askedWhatIsReachable;
    private boolean applies;
    private String name = "";
    private @Nullable Finding broken;

    // The reference that is being visited, if the address is not 0.
    private int holderEntry;
    private int address;
    private int target;

    OwnChecks(Verifier verifier, Machine machine, Reached reached, Set<? extends Promise> checked) {
        this.verifier = verifier;
        this.reached = reached;
        this.references = new References(machine);
        this.roots = machine.layout().roots();
        this.inspector = machine.collector().inspector();
        this.invariants = machine.collector().ownInvariants().stream()
                .filter(invariant -> checked.contains(new Promise.Own(invariant.name())))
                .toList();
        // A second kind of memory would slow a measured run down, whose census asks for no invariant.
        this.memory = invariants.isEmpty() ? machine.memory() : readOnly(machine.memory());
    }

    private Memory readOnly(Memory words) {
        return new ForwardingMemory(words) {
            @Override
            protected void beforeAccess(int first, int count, boolean write) {
                if (write) {
                    throw new IllegalStateException(name + " wrote to word " + first + ", but may only read");
                }
            }

            @Override
            public void discard(int from, int count) {
                beforeAccess(from, count, true);
            }
        };
    }

    @Nullable
    Finding check() {
        askedWhatIsReachable = false;
        broken = null;
        for (int i = 0; broken == null && i < invariants.size(); i++) {
            name = invariants.get(i).name();
            applies = false;
            address = 0;
            invariants.get(i).check().accept(this);
            if (applies && applied.size() < invariants.size()) {
                applied.add(new Promise.Own(name));
            }
        }
        return broken;
    }

    /** Those that have applied in any check so far. */
    Set<Promise> applied() {
        return Set.copyOf(applied);
    }

    /** Whether the last verdict rests on exactly which objects are reachable, and on all their fields. */
    boolean askedWhatIsReachable() {
        return askedWhatIsReachable;
    }

    @Override
    public Memory memory() {
        return memory;
    }

    @Override
    public Inspector inspector() {
        return inspector;
    }

    @Override
    public boolean isReachable(int object) {
        askedWhatIsReachable = true;
        return reached.contains(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        askedWhatIsReachable = true;
        for (int entry = 0; entry < reached.size(); entry++) {
            standAt(reached.parent(entry), reached.foundAt(entry), reached.object(entry));
            visitor.accept(reached.object(entry));
        }
        address = 0;
    }

    @Override
    public void forEachReference(ReferenceVisitor visitor) {
        visit(Verifier.ROOT, roots.firstGlobal(), roots.globals(), visitor);
        for (int entry = 0; entry < reached.size(); entry++) {
            int object = reached.object(entry);
            visit(entry, Header.field(object, 0), Header.fields(Header.shape(memory, object)), visitor);
        }
    }

    @Override
    public void forEachLocal(ReferenceVisitor visitor) {
        for (int mutator = 0; mutator < roots.mutators(); mutator++) {
            visit(Verifier.ROOT, roots.slot(mutator, 0), roots.slots(), visitor);
        }
    }

    @Override
    public void require(boolean holds, String otherwise, long... values) {
        applies = true;
        if (!holds && broken == null) {
            Finding place = address == 0
                    ? new Finding(Finding.Defect.OWN, 0, List.of(), 0)
                    : verifier.finding(holderEntry, address, target, Finding.Defect.OWN);
            broken = place.against(new Promise.Own(name), Phrase.of(otherwise, values));
        }
    }

    private void visit(int entry, int first, int count, ReferenceVisitor visitor) {
        askedWhatIsReachable = true;
        int holder = entry == Verifier.ROOT ? 0 : reached.object(entry);
        for (int place = first; place < first + count; place++) {
            long word = memory.loadPlain(place);
            int object = (int) references.decode(place, word);
            if (object != 0) {
                standAt(entry, place, object);
                visitor.visit(holder, place, word, object);
            }
        }
        address = 0;
    }

    private void standAt(int entry, int place, int object) {
        holderEntry = entry;
        address = place;
        target = object;
    }
}
