package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.stress.internal.windows.StartStates;
import io.tricolour.stress.internal.windows.SteppedScenario;
import io.tricolour.stress.internal.windows.View;
import io.tricolour.stress.internal.windows.Window;
import io.tricolour.stress.internal.windows.Windows;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The samples of a scenario: each is one of its windows, drawn at random, on a machine that an earlier sample has left. */
public final class ScenarioTrack extends Track {
    private static final int WALKS = 300;
    private static final int WALKS_TO_A_MOMENT = 1000;
    private static final int WINDOWS = 128;

    private final Fixture fixture;
    private final UnaryOperator<Memory> memory;
    private final StartStates starts;
    private final List<Window> windows;
    private final Queue<SteppedScenario> spare = new ConcurrentLinkedQueue<>();

    private ScenarioTrack(Fixture fixture, UnaryOperator<Memory> memory, StartStates starts, List<Window> windows) {
        this.fixture = fixture;
        this.memory = memory;
        this.starts = starts;
        this.windows = windows;
    }

    /** Windows from all over a scenario, each for two of its actors. */
    public static ScenarioTrack through(Fixture fixture, long seed) {
        StartStates starts = new StartStates(fixture, seed, WALKS, view -> true);
        List<Window> windows = new Windows(fixture, starts, seed).choose(WINDOWS, 2);
        return new ScenarioTrack(
                fixture,
                bare -> new HesitatingMemory(SteppedScenario.poisoning(fixture.spec(), bare)),
                starts,
                windows);
    }

    /**
     * One moment of a scenario, in each state that is a {@code start}. Its memory is the bare one that programs use, so the
     * JIT sees what it sees in a real run. Actors are the scenario's threads from 0, and then the collector.
     */
    public static Race.Setup moment(String scenario, Predicate<View> start, Window.Turn... turns) {
        return (collector, options, memory, seed) -> {
            Fixture fixture = Fixture.of(ScenarioParser.parse("race", scenario), collector, options);
            StartStates starts = new StartStates(fixture, seed, WALKS_TO_A_MOMENT, start);
            List<Window> windows = starts.states().stream()
                    .map(state -> new Window(state, List.of(turns)))
                    .toList();
            return new ScenarioTrack(fixture, memory, starts, windows);
        };
    }

    Window anyWindow() {
        return windows.get(ThreadLocalRandom.current().nextInt(windows.size()));
    }

    SteppedScenario borrow() {
        SteppedScenario stepped = spare.poll();
        return stepped == null ? new SteppedScenario(fixture, memory) : stepped;
    }

    void giveBack(SteppedScenario stepped) {
        spare.add(stepped);
    }

    @Override
    boolean isUsable() {
        return !windows.isEmpty();
    }

    @Override
    Findings conclude(Findings findings) {
        return starts.overrule(findings);
    }
}
