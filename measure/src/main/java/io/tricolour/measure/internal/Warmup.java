package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Decides how many untimed rounds come first: so many, or until the JIT is quiet. */
final class Warmup {
    private static final String AUTO = "auto";

    private static final int MOST_FIXED_ROUNDS = 1_000_000;
    private static final int MOST_ROUNDS = 30;
    private static final double QUIET_JIT_SHARE = 0.02;
    // One quiet round, or a very short one, may only lie between two compilations.
    private static final int QUIET_ROUNDS = 2;
    private static final double QUIET_SECONDS = 0.1;
    // After this time one quiet round will do, or else a few of any kind.
    private static final double PATIENCE_SECONDS = 8;
    private static final int ROUNDS_WITHOUT_PATIENCE = 4;
    // Unasked, no round after the second begins that would end after the budget, and a long one is cut short.
    private static final double BUDGET_SECONDS = 4;
    private static final Duration LONGEST_ROUND_UNASKED = Duration.ofSeconds(3);

    private final boolean automatic;
    private final boolean askedFor;
    private volatile int rounds;
    private int done;
    private int quietRounds;
    private double quietSeconds;

    /** A warm-up that nobody has asked for must not keep a new user waiting. */
    Warmup(String option, boolean askedFor) {
        this.askedFor = askedFor;
        automatic = option.equals(AUTO);
        if (!automatic && !(option.matches("\\+?\\d{1,9}") && Integer.parseInt(option) <= MOST_FIXED_ROUNDS)) {
            throw new BadInputException("--warmup must be auto or from 0 to " + MOST_FIXED_ROUNDS + ", not " + option);
        }
        rounds = automatic ? 1 : Integer.parseInt(option);
    }

    /** A verified run's figures are not to be quoted, so it is not warmed up unasked. */
    static Warmup of(@Nullable String option, boolean verify) {
        return option != null ? new Warmup(option, true) : new Warmup(verify ? "0" : AUTO, false);
    }

    @Nullable
    Duration longestRound() {
        return askedFor ? null : LONGEST_ROUND_UNASKED;
    }

    /** How long the rehearsals may go on after a first round of this length. */
    double rehearsalSeconds(double roundSeconds) {
        return askedFor ? roundSeconds : Math.min(roundSeconds, Rehearser.LONG_RUN_SECONDS);
    }

    boolean isAutomatic() {
        return automatic;
    }

    /** The untimed rounds that are known of so far. Any thread may call. */
    int rounds() {
        return rounds;
    }

    /** An untimed round has ended, {@code sinceStart} seconds after the first began. */
    void roundEnded(double seconds, double jitSeconds, double sinceStart) {
        done++;
        boolean quiet = jitSeconds <= QUIET_JIT_SHARE * seconds;
        quietRounds = quiet ? quietRounds + 1 : 0;
        quietSeconds = quiet ? quietSeconds + seconds : 0;
        boolean enough = (quietRounds >= QUIET_ROUNDS && quietSeconds >= QUIET_SECONDS)
                || (askedFor
                        ? sinceStart >= PATIENCE_SECONDS && (quiet || done >= ROUNDS_WITHOUT_PATIENCE)
                        : sinceStart + (done > 1 ? seconds : 0) > BUDGET_SECONDS)
                || done == MOST_ROUNDS;
        if (automatic && !enough) {
            rounds = done + 1;
        }
    }
}
