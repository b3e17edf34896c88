package io.tricolour.baselines.internal.cheney;

/** Chooses how much of a semispace may be used until the next collection, as Alonso and Appel's advisor does. */
@FunctionalInterface
public interface SemispaceAdvisor {
    /** Lets every semispace be used to its end. */
    SemispaceAdvisor WHOLE = (liveWords, wantedWords) -> Integer.MAX_VALUE;

    /**
     * Called with zeros when the heap is made, and then by the leader of each collection while the world is stopped. The
     * answer is raised to the live size and lowered to the semispace's.
     *
     * @param liveWords what the semispace holds now
     * @param wantedWords the size of the object that did not fit, or 0 if the collection was asked for
     */
    int usableWords(int liveWords, int wantedWords);
}
