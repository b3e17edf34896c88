package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Steps;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Seal;

/**
 * Follows the late store from state to state, and drops the states in which it cannot show.
 *
 * <p>A step that depends on nothing since the late store could as well have come before it. So when a store becomes late
 * the other actors fall <em>asleep</em>, and each wakes at the first step that conflicts with its own next one. It is then
 * still <em>unmoved</em>: were its first step to overtake the store, that step too could have come before. A state's
 * <em>lateness</em> is the number of its late store together with these two sets of actors.
 */
public final class Lateness {
    /** The lateness of a state with no late store. */
    public static final int NONE = 0;

    /** In place of a lateness: the step need not be taken. */
    public static final int POINTLESS = -1;

    // Both sets are kept in one int. Further actors never sleep.
    private static final int MOST_SLEEPERS = 15;
    private static final int ALL_SLEEPERS = (1 << MOST_SLEEPERS) - 1;

    public final Lookahead lookahead;
    final LateStores stores;

    private final Numbering numbers;
    private final Seal seal;
    private final int sleepers;

    // The loaded state.
    private Position[] at = {};
    private Steps[] steps = {};
    private int loaded;
    private int store;
    private int asleep;
    private int unmoved;

    public Lateness(Races races, int actors, int wordsThatMayBeLate) {
        lookahead = new Lookahead(races, actors, wordsThatMayBeLate);
        stores = new LateStores(lookahead, races.seal);
        numbers = new Numbering();
        seal = races.seal;
        sleepers = (1 << Math.min(actors, MOST_SLEEPERS)) - 1;
        numbers.number(Pair.of(LateStores.NONE, 0));
    }

    /** The same knowledge, for another thread to load states by. */
    public Lateness(Lateness shared) {
        lookahead = shared.lookahead;
        stores = shared.stores;
        numbers = shared.numbers;
        seal = shared.seal;
        sleepers = shared.sleepers;
    }

    /** The late store that an actor's steps must be worked out with, or none if these {@code usual} ones will do. */
    public int storeAltering(int lateness, int actor, Steps usual) {
        long key = numbers.key(lateness);
        if (lateness == NONE || has(Pair.second(key) & ALL_SLEEPERS, actor)) {
            return LateStores.NONE;
        }
        for (Steps.Way way : usual.ways) {
            if (way.late() == LateStores.NONE
                    && (way.trace() == Steps.Way.NO_TRACE
                            || stores.after(Pair.first(key), way.trace()) == LateStores.ALTERED)) {
                return Pair.first(key);
            }
        }
        // A step that changes nothing has no way, but one that fails or waits may go on with the old value.
        LateStore late = stores.get(Pair.first(key));
        return !late.isSeenBy(actor) && usual.footprint.touches(late.address()) ? Pair.first(key) : LateStores.NONE;
    }

    public void load(int lateness, Position[] positions, Steps[] theirSteps) {
        long key = numbers.key(lateness);
        loaded = lateness;
        at = positions;
        steps = theirSteps;
        store = Pair.first(key);
        asleep = Pair.second(key) & ALL_SLEEPERS;
        unmoved = Pair.second(key) >>> MOST_SLEEPERS;
        if (lateness == NONE) {
            lookahead.meet(positions);
        }
    }

    /**
     * The lateness after a step from the loaded state, or {@link #POINTLESS}.
     *
     * @param altered whether the step was worked out with the late store
     */
    public int after(Steps.Way way, boolean altered) {
        int mover = way.to().actor;
        if (store == LateStores.NONE) {
            return way.late() == LateStores.NONE ? NONE : number(way.late(), way, sleepers, sleepers, true);
        }
        if (has(asleep, mover) || (way.overtakes() && has(unmoved, mover))) {
            return POINTLESS;
        }
        if (altered && way.late() == LateStores.NONE) {
            return NONE;
        }
        if (!altered && way.late() != LateStores.NONE) {
            return POINTLESS;
        }
        int next = altered ? way.late() : stores.after(store, way.trace());
        boolean hadSeen = stores.get(store).isSeenBy(mover);
        return number(next, way, asleep, way.overtakes() ? 0 : unmoved, hadSeen);
    }

    /** An actor counts as moved once it may hear from one who has not seen the store. */
    private int number(int next, Steps.Way way, int wereAsleep, int wereUnmoved, boolean moverHadSeen) {
        int mover = way.to().actor;
        LateStore late = stores.get(next);
        int woken = 0;
        for (int actor = 0; actor < at.length; actor++) {
            if (has(wereAsleep | wereUnmoved, actor)
                    && (actor == mover || steps[mover].footprint.conflictsWith(steps[actor].footprint))) {
                woken |= 1 << actor;
            }
        }
        int stillUnmoved = wereUnmoved & ~(moverHadSeen ? woken & 1 << mover : woken);
        boolean mayComeToWord = false;
        boolean mayMoveUnawares = false;
        for (int actor = 0; actor < at.length; actor++) {
            if (!late.isSeenBy(actor)) {
                Position position = actor == mover ? way.to() : at[actor];
                mayComeToWord = mayComeToWord || lookahead.mayOvertake(position, late);
                mayMoveUnawares =
                        mayMoveUnawares || !has(stillUnmoved, actor) || lookahead.mayWakeUnawares(position, late);
            }
        }
        if (!mayComeToWord || !mayMoveUnawares) {
            return POINTLESS;
        }
        long key = Pair.of(next, (wereAsleep & ~woken) | stillUnmoved << MOST_SLEEPERS);
        return key == numbers.key(loaded) ? loaded : seal.number(numbers, key);
    }

    private static boolean has(int actors, int actor) {
        return actor < MOST_SLEEPERS && (actors & 1 << actor) != 0;
    }
}
