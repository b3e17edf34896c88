package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.stress.internal.windows.StartStates;
import io.tricolour.stress.internal.windows.View;
import io.tricolour.stress.internal.windows.Window;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A race that is one moment of a scenario. Its memory is the bare one that programs use, so the JIT sees what it sees
 * in a real run. Actors are the scenario's threads from 0, and then the collector.
 *
 * @param start whether a state is one from which to start samples
 */
public record ScenarioMoment(String scenario, Predicate<View> start, Window.Turn first, Window.Turn second)
        implements Race.Setup {
    private static final int WALKS = 1000;

    @Override
    public Track lay(CollectorType collector, Map<String, String> options, UnaryOperator<Memory> memory, long seed) {
        Fixture fixture = Fixture.of(ScenarioParser.parse("race", scenario), collector, options);
        StartStates starts = new StartStates(fixture, seed, WALKS, start);
        List<Window> windows = starts.states().stream()
                .map(state -> new Window(state, List.of(first, second)))
                .toList();
        return new ScenarioTrack(fixture, memory, starts, windows);
    }
}
