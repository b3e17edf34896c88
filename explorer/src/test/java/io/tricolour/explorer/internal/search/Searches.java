package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;

/** Searches that tests expect to fail. */
final class Searches {
    static final Settings SC = Settings.of(MemoryModel.SC);

    private Searches() {}

    static Settings only(Invariant invariant) {
        return new Settings(MemoryModel.SC, invariant, Long.MAX_VALUE, states -> {});
    }

    static String message(Subject subject, String label) {
        return violated(subject, SC, label).failure().message();
    }

    /** Also requires the schedule to lead to the same failure again. */
    static Result violated(Subject subject, Settings settings, String label) {
        Result result = Explorer.check(subject, settings);
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.failure().label()).isEqualTo(label);
        try {
            assertThat(replay(subject, settings, result.schedule()).failure()).isEqualTo(result.failure());
        } catch (Replay.Mismatch mismatch) {
            throw new AssertionError(mismatch);
        }
        return result;
    }

    static Replay replay(Subject subject, Settings settings, List<Move> schedule) throws Replay.Mismatch {
        Replay replay = new Replay(subject, settings);
        for (Move move : schedule) {
            replay.apply(move);
        }
        return replay;
    }
}
