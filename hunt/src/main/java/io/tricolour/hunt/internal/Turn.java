package io.tricolour.hunt.internal;

/**
 * One entry of a {@link Trace}. Unlike a schedule's move it still means something when others are left out.
 *
 * @param depth how many steps are interrupted meanwhile
 * @param access how many accesses the innermost of those has made
 * @param text of a {@link Kind#STATEMENT}
 */
record Turn(Kind kind, int actor, int depth, int access, String text) {
    enum Kind {
        /** The first step of a new statement. */
        STATEMENT,
        POLL,
        /** Whatever step the actor has next. */
        STEP,
        END,
        /** The store that is about to be made is the late one. */
        LATE,
        /** The access that is about to be made overtakes the late store. */
        STALE
    }

    Turn by(int otherActor) {
        return new Turn(kind, otherActor, depth, access, text);
    }

    /** After the step that it interrupts. */
    Turn postponed() {
        return new Turn(kind, actor, 0, 0, text);
    }
}
