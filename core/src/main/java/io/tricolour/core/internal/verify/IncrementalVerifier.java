package io.tricolour.core.internal.verify;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link Verifier}'s verdict after each step of a run, for less, if it is told of every write.
 *
 * <p>While no {@linkplain WordRoles consulted} word changes, what was sound stays sound. Only new references need following,
 * and objects whose header has changed need asking about again. That may leave objects among the reached that no longer
 * are, so a finding counts only once a whole check has confirmed it.
 */
public final class IncrementalVerifier {
    private static final int MOST_WRITES = 64;
    // The size of what is reached steers a hunt's programs, so it must not drift far from the truth.
    private static final int REACHED_OVER_DRIFT = 8;
    private static final int SMALLEST_DRIFT = 16;
    private static final int FEWEST_CUTS = 3;
    private static final int REACHED_WORDS_FOR_A_CUT = 64;

    private final long[] words;
    private final WordRoles roles;
    private final Machine machine;
    private final Verifier verifier;
    /** If not, a lost object is no finding while it is strongly reachable, but may be one later. */
    private final boolean findsLostObjects;

    private final int[] writtenPlaces = new int[MOST_WRITES];
    private final int[] writtenHeaders = new int[MOST_WRITES];

    private int places;
    private int headers;
    /** How many more references may be overwritten, each of which may leave garbage among the reached. */
    private long cutsLeft;

    private boolean needsWholeCheck = true;
    private long mostReachedWords;

    public IncrementalVerifier(HeapSpec spec, long[] words, Set<? extends Promise> invariants) {
        this.words = words;
        this.roles = new WordRoles(words);
        this.machine = Machine.on(spec, roles);
        this.verifier = new Verifier(machine, new ArrayMemory(words), roles, invariants);
        this.findsLostObjects = invariants.contains(Invariant.NO_LOST_OBJECT);
    }

    /** For questions to its inspector. */
    public Machine machine() {
        return machine;
    }

    /** For what was reached, and for a last whole check. */
    public Verifier verifier() {
        return verifier;
    }

    /** Call it while the word still has its old value. */
    public void beforeWrite(int address, long value) {
        if (needsWholeCheck || !roles.hasAny(address)) {
            return;
        }
        if (roles.isConsulted(address, words[address] ^ value)
                || places + headers >= MOST_WRITES
                || verifier.restsOnAllThatIsReached()) {
            needsWholeCheck = true;
            return;
        }
        if (roles.isPlace(address)) {
            writtenPlaces[places++] = address;
            cutsLeft -= words[address] != 0 && !machine.layout().isSlot(address) ? 1 : 0;
        }
        if (verifier.wasReached(address)) {
            writtenHeaders[headers++] = address;
            verifier.forget(address, words[address]);
        }
    }

    public void beforeFill(int from, int count) {
        for (int address = from; address < from + count && !needsWholeCheck; address++) {
            needsWholeCheck = roles.hasAny(address);
        }
    }

    /** What {@link Verifier#check} would find. */
    public @Nullable Finding check() {
        return !needsWholeCheck && cutsLeft >= 0 && followsWrites() ? null : checkAllSlowPath();
    }

    private @Nullable Finding checkAllSlowPath() {
        needsWholeCheck = true;
        places = 0;
        headers = 0;
        roles.forgetAll();
        Finding finding = verifier.check();
        needsWholeCheck = finding != null || !findsLostObjects;
        cutsLeft = FEWEST_CUTS + verifier.reachedWords() / REACHED_WORDS_FOR_A_CUT;
        mostReachedWords =
                verifier.reachedWords() + Math.max(SMALLEST_DRIFT, verifier.reachedWords() / REACHED_OVER_DRIFT);
        return finding;
    }

    private boolean followsWrites() {
        try {
            while (headers > 0) {
                if (!verifier.staysSoundWith(writtenHeaders[--headers])) {
                    return false;
                }
            }
            while (places > 0) {
                int address = writtenPlaces[--places];
                if (!verifier.staysSoundAt(address, roles.isInBlackObject(address))) {
                    return false;
                }
            }
        } catch (RuntimeException | AssertionError perhapsOfGarbage) {
            return false;
        }
        return verifier.reachedWords() <= mostReachedWords;
    }
}
