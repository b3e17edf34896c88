package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.References;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Header;
import io.tricolour.explorer.internal.program.Subject;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@code room-comes-back} for a collector that counts references. It cannot promise to free all garbage, as rings
 * of it stay. But an object to which nothing at all refers must go.
 */
final class Orphans {
    private Orphans() {}

    /** A collector tells that it counts by freeing an object as soon as that is dropped. */
    static boolean areFreedBy(Subject subject) {
        try {
            return new Filler(new Sequel(subject.uninstrumented()), 0, subject.mutators()).freesAtOnce();
        } catch (RuntimeException | AssertionError refused) {
            return false;
        }
    }

    /** The verifier has just found the heap sound. */
    static @Nullable Failure in(Machine machine, Verifier verifier, long[] words) {
        References references = new References(machine);
        SortedSet<Long> orphans = new TreeSet<>();
        Set<Long> referents = new HashSet<>();
        verifier.census(object -> {
            if (!verifier.wasReached(object.address())) {
                orphans.add((long) object.address());
                for (int field = 0; field < object.fields(); field++) {
                    int place = Header.field(object.address(), field);
                    referents.add(references.decodeAny(place, words[place]));
                }
            }
        });
        orphans.removeAll(referents);
        return orphans.isEmpty()
                ? null
                : Failure.of(
                        Invariant.ROOM_COMES_BACK,
                        "the collector frees an object when its last reference goes, but still holds @"
                                + orphans.first() + ", to which nothing refers");
    }
}
