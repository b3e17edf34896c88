package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.References;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.explorer.internal.execution.Evidence.Seen;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Gathers the {@link Evidence} of one search. A search gives it a machine of its own, since more reads by the verifier's would
 * split the search's steps, and it stops looking for whatever it has seen.
 */
final class EvidenceWatch {
    private final long[] words;
    private final Layout layout;
    private final Inspector inspector;
    private final References references;
    private final Set<Seen> seen = EnumSet.noneOf(Seen.class);
    private final Set<Seen> wanted = EnumSet.noneOf(Seen.class);

    EvidenceWatch(Machine machine, long[] words, Set<Promise> invariants) {
        this.words = words;
        this.layout = machine.layout();
        this.inspector = machine.collector().inspector();
        this.references = new References(machine);
        wanted.add(Seen.REFERENCE);
        if (invariants.contains(Invariant.NO_BLACK_TO_WHITE)) {
            wanted.addAll(Set.of(Seen.MARKING, Seen.WHITE_OBJECT, Seen.BLACK_HOLDER));
        }
        if (invariants.contains(Invariant.TO_SPACE_ONLY)) {
            wanted.add(Seen.FROM_SPACE);
        }
        if (invariants.contains(Invariant.ONE_COPY)) {
            wanted.add(Seen.COPY);
        }
    }

    /** With the collector's own invariants that this verifier has applied. */
    Set<Evidence> seen(Verifier verifier) {
        Set<Evidence> all = new HashSet<>(seen);
        verifier.applied().forEach(own -> all.add(new Evidence.Applied(own)));
        return all;
    }

    /** Looks at a state in which the verifier has just found nothing wrong. */
    void ofMemory(Verifier verifier) {
        if (wanted.isEmpty() || !inspector.isConsistent()) {
            return;
        }
        note(Seen.COPY, !verifier.oldCopies().isEmpty());
        boolean marking =
                (wanted.contains(Seen.WHITE_OBJECT) || wanted.contains(Seen.BLACK_HOLDER)) && inspector.isMarking();
        note(Seen.MARKING, marking);
        boolean wantsObjects = marking || wanted.contains(Seen.REFERENCE);
        for (int address = layout.heapBase(); layout.isInHeap(address); address++) {
            if (wanted.contains(Seen.FROM_SPACE)) {
                note(Seen.FROM_SPACE, isInFromSpace(address));
            }
            if (wantsObjects && verifier.wasReached(address)) {
                note(Seen.REFERENCE, true);
                if (marking) {
                    noteColours(address);
                }
            }
        }
    }

    void ofWrite(int address, long before, long after) {
        if (wanted.contains(Seen.COPY) && layout.isInHeap(address)) {
            note(Seen.COPY, Header.isObject(before) && Header.isForwarded(after));
        }
    }

    void ofLeftovers(Census census) {
        note(Seen.SURVIVOR, census.reachableObjects() > 0);
        note(Seen.LISTED_OBJECT, census.heldObjects() > 0);
    }

    private void noteColours(int object) {
        Colour colour = inspector.colour(object);
        note(Seen.WHITE_OBJECT, colour == Colour.WHITE);
        for (int field = 0; colour == Colour.BLACK && field < Header.fields(words[object]); field++) {
            int address = Header.field(object, field);
            boolean refers = references.decode(address, words[address]) != 0;
            note(Seen.BLACK_HOLDER, refers && !inspector.isShadePending(address));
        }
    }

    /** The verifier asks only about references, so an inspector need not expect any other address. */
    private boolean isInFromSpace(int address) {
        try {
            return inspector.isInFromSpace(address);
        } catch (RuntimeException | AssertionError noReference) {
            return false;
        }
    }

    private void note(Seen evidence, boolean isThere) {
        if (isThere) {
            seen.add(evidence);
            wanted.remove(evidence);
        }
    }
}
