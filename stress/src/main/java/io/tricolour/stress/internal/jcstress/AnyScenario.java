package io.tricolour.stress.internal.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.stress.internal.windows.Fixture;
import java.util.Map;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The test that runs scenarios. Under jcstress's own launcher it is {@code hide-behind-black} with {@code dijkstra}. */
@JCStressTest
@Description("Two actors of a scenario take a few steps at once, and then the scenario runs to its end.")
@Outcome(
        id = "sound",
        expect = ACCEPTABLE,
        desc = "Every invariant held, and the outcome is one that needs no collector.")
@Outcome(expect = FORBIDDEN, desc = "The invariant that the outcome names was broken.")
@State
public class AnyScenario {
    private final Sample sample = new Sample(Track.current(AnyScenario.class, AnyScenario::example));

    private static Track example() {
        return ScenarioTrack.through(
                Fixture.of(BuiltInScenarios.named("hide-behind-black"), CollectorType.named("dijkstra"), Map.of()), 1);
    }

    @Actor
    public void first() {
        sample.takeTurn(0);
    }

    @Actor
    public void second() {
        sample.takeTurn(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.judge(view -> "sound");
    }
}
