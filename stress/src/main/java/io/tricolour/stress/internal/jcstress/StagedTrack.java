package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.Memory;
import io.tricolour.stress.internal.suite.Findings;
import io.tricolour.stress.internal.suite.stage.Openings;
import io.tricolour.stress.internal.suite.stage.Script;
import io.tricolour.stress.internal.suite.stage.Stage;
import io.tricolour.stress.internal.suite.stage.Window;
import io.tricolour.stress.internal.suite.stage.Windows;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;

/** The samples of a scenario: each is one of its windows, drawn at random, on a stage that an earlier sample has left. */
public final class StagedTrack extends Track {
    private static final int WALKS = 300;
    private static final int WINDOWS = 128;

    private final Script script;
    private final UnaryOperator<Memory> memory;
    private final Openings openings;
    private final List<Window> windows;
    private final Queue<Stage> spare = new ConcurrentLinkedQueue<>();

    StagedTrack(Script script, UnaryOperator<Memory> memory, Openings openings, List<Window> windows) {
        this.script = script;
        this.memory = memory;
        this.openings = openings;
        this.windows = windows;
    }

    /** Windows from all over a scenario, each for two of its players. */
    public static StagedTrack through(Script script, long seed) {
        Openings openings = new Openings(script, seed, WALKS, view -> true);
        List<Window> windows = new Windows(script, openings, seed).choose(WINDOWS, 2);
        return new StagedTrack(script, bare -> new HesitatingMemory(Stage.poisoning(script, bare)), openings, windows);
    }

    Window anyWindow() {
        return windows.get(ThreadLocalRandom.current().nextInt(windows.size()));
    }

    Stage borrow() {
        Stage stage = spare.poll();
        return stage == null ? new Stage(script, memory) : stage;
    }

    void giveBack(Stage stage) {
        spare.add(stage);
    }

    @Override
    boolean isUsable() {
        return !windows.isEmpty();
    }

    @Override
    Findings conclude(Findings findings) {
        return openings.overrule(findings);
    }
}
