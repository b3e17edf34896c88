package io.tricolour.hunt.internal;

/** What a round has cost so far and how it gets on, in counts that are the same on any machine. */
final class Effort {
    private static final int STEPS_OF_A_QUIET_SPELL = 4000;
    private static final long MOST_WORK = 600_000_000;
    private static final long WORK_OF_A_STEP = 64;
    private static final long WORK_OF_A_SEARCHED_WORD = 24;
    // Beyond this, what is reachable is mostly data, which the verifier does not read.
    private static final long MOST_WORK_OF_A_CHECK = 20_000;

    private final SimulatedMemory memory;
    private final int words;
    private final boolean isSample;
    private long steps;
    private long idleSteps;
    private long stepsAtProgress;
    private long progress;
    private long verifierWork;

    Effort(SimulatedMemory memory, int words, boolean isSample) {
        this.memory = memory;
        this.words = words;
        this.isSample = isSample;
    }

    void noteStep(boolean onlyWaited) {
        steps++;
        idleSteps += onlyWaited ? 1 : 0;
    }

    void noteCheck(long reachedWords) {
        verifierWork += Math.min(MOST_WORK_OF_A_CHECK, reachedWords);
    }

    void noteSearch(long reachedWords) {
        verifierWork += WORK_OF_A_SEARCHED_WORD * reachedWords;
    }

    void noteProgress() {
        progress++;
        stepsAtProgress = steps;
    }

    long progress() {
        return progress;
    }

    /** Whether no statement and no cycle has ended for a long time. */
    boolean isQuiet() {
        return steps - stepsAtProgress > STEPS_OF_A_QUIET_SPELL;
    }

    /** Those after which the heap was verified. */
    long steps() {
        return steps;
    }

    /** Steps that only waited would flatter a report. */
    long busySteps() {
        return steps - idleSteps;
    }

    long work() {
        return memory.accesses() + verifierWork + WORK_OF_A_STEP * steps + words;
    }

    /** A run that must be whole is not held to account for what its checks cost. */
    boolean isSpent() {
        return work() - (isSample ? 0 : verifierWork) > MOST_WORK;
    }
}
